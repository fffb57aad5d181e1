import { lazyComponent } from '../ui/lazy-component';

export const OverridesPanel = lazyComponent(
  async () => (await import('./overrides-panel')).OverridesPanel,
);
