import { lazyComponent } from '../ui/lazy-component';

// All of Fupla's code is loaded only when a diagram is opened.
export const FuplaEditor = lazyComponent(async () => (await import('./loaded')).FuplaEditor);
export const PageNavigator = lazyComponent(async () => (await import('./loaded')).PageNavigator);
export const FBoxSelector = lazyComponent(async () => (await import('./loaded')).FBoxSelector);
export const PropertiesPanel = lazyComponent(
  async () => (await import('./loaded')).PropertiesPanel,
);
export const FBoxHelp = lazyComponent(async () => (await import('./loaded')).FBoxHelp);
export const PrintedDiagram = lazyComponent(async () => (await import('./loaded')).PrintedDiagram);
