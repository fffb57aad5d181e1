import { BuildCache, buildDevice } from '@pcd/compiler';
import { deviceSources } from '@pcd/model';
import type { Check, CheckJob } from './checker';

const cache = new BuildCache();

addEventListener('message', ({ data }: MessageEvent<CheckJob>) => {
  const { project, device, addresses } = data;
  const build = buildDevice(deviceSources(project, device), { addresses, cache });
  const { diagnostics, symbols } = build;
  postMessage({ diagnostics, symbols, buildId: build.ok ? build.buildId : null } satisfies Check);
});
