import type { CheckJob } from './check-protocol';
import { DeviceCopy } from './device-copy';

const copy = new DeviceCopy();

addEventListener('message', ({ data }: MessageEvent<CheckJob>) =>
  postMessage(copy.check(data, (errors) => postMessage(errors))),
);
