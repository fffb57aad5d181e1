import { lazyComponent } from '../ui/lazy-component';

// The window and its charts are loaded only when one is opened.
export const WatchWindow = lazyComponent(async () => (await import('./watch-window')).WatchWindow);
