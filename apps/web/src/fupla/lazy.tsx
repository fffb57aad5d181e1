import dynamic from 'next/dynamic';
import { Loading } from '../ui/card-page';

// All of Fupla's code is loaded only when a diagram is opened.
const loading = (): ReturnType<typeof Loading> => <Loading />;

export const FuplaEditor = dynamic(async () => (await import('./loaded')).FuplaEditor, { loading });
export const PageNavigator = dynamic(async () => (await import('./loaded')).PageNavigator, {
  loading,
});
export const FBoxSelector = dynamic(async () => (await import('./loaded')).FBoxSelector, {
  loading,
});
export const PropertiesPanel = dynamic(async () => (await import('./loaded')).PropertiesPanel, {
  loading,
});
export const FBoxHelp = dynamic(async () => (await import('./loaded')).FBoxHelp, { loading });
export const PrintedDiagram = dynamic(async () => (await import('./loaded')).PrintedDiagram, {
  loading,
});
