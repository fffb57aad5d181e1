import type { BuildSummary } from './build-result';
import type { Image, SourceMap } from './image';

export interface GoodBuild extends BuildSummary {
  ok: true;
  /** The hash of the image, in hexadecimal. */
  buildId: string;
  image: Image;
  sourceMap: SourceMap;
}

export interface FailedBuild extends BuildSummary {
  ok: false;
}

export type DeviceBuild = GoodBuild | FailedBuild;
