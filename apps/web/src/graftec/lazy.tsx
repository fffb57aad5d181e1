import { lazyComponent } from '../ui/lazy-component';

// All of Graftec's code is loaded only when a chart is opened.
export const GraftecEditor = lazyComponent(async () => (await import('./loaded')).GraftecEditor);
export const ChartNavigator = lazyComponent(async () => (await import('./loaded')).ChartNavigator);
export const ChartProperties = lazyComponent(
  async () => (await import('./loaded')).ChartProperties,
);
export const PrintedCharts = lazyComponent(async () => (await import('./loaded')).PrintedCharts);
