import { lazyComponent } from '../ui/lazy-component';

export const DebugPanel = lazyComponent(async () => (await import('./debug-panel')).DebugPanel);
