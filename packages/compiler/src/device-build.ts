import type { SourceFile } from '@pcd/model';
import type { BuildSummary, CompiledDiagram } from './build-result';
import type { Image, SourceMap } from './image';
import type { BuildReports } from './reports/build-reports';

interface AnyBuild extends BuildSummary {
  /** The paths of the files that were assembled, as opposed to taken from the cache. */
  assembled: string[];
  diagrams: CompiledDiagram[];
  /** How many it has met. A good build with any has stand-ins, and is for a simulation alone. */
  unknownFBoxes: number;
}

export interface GoodBuild extends AnyBuild {
  ok: true;
  /** The hash of the image, in hexadecimal. */
  buildId: string;
  image: Image;
  sourceMap: SourceMap;
  /** What `$WRFILE` wrote, by path within the project. The build itself touches no file. */
  writtenFiles: SourceFile[];
  /** Does not survive being sent to another thread. */
  reports: BuildReports;
}

export interface FailedBuild extends AnyBuild {
  ok: false;
}

export type DeviceBuild = GoodBuild | FailedBuild;
