import { type Image, VirtualPcd } from '@pcd/runtime';
import { diagnosticHandlers, forceHandlers, simulationHandlers, Slave } from '@pcd/sbus';
import type { Endpoint } from '../udp/open-socket';
import { serveUdp } from '../udp/serve-udp';
import { clockHandlers, setToLocalTime } from './clock-handlers';
import { controlHandlers } from './control-handlers';
import { diagnosticsOf } from './diagnostics';
import { Flash, type FlashFiles } from './flash';
import { forcesOf } from './forces';
import { mediaHandlers } from './media-handlers';
import { programHandlers } from './program-handlers';
import { Pace } from './real-time';
import { powerUp, type Retained, retainedOf } from './retained';
import { simulationOf } from './simulation';
import { stepHandlers } from './step-handlers';

export interface HostingOptions extends Endpoint {
  station: number;
  /** A program to run from the start. */
  image?: Image;
  /** What that program had when it was saved, in place of a first start. */
  retained?: Retained;
  /** By default, its flash memory ends with it. */
  flashFiles?: FlashFiles;
  /** Eight hexadecimal digits. */
  serialNumber?: string | undefined;
  /** The PCDs of one owner share one owner's turns. */
  owner?: string | undefined;
}

/** A virtual PCD as a box on the network: all else is done over S-Bus. */
export interface HostedPcd {
  endpoint: Endpoint;
  /** For a further line on which it is to answer. */
  slave: Slave;
  hasProgram(): boolean;
  /** Nothing without a program. */
  save(): { image: Image; retained: Retained } | undefined;
  /** Whether it has another program since then, or has been started or stopped. */
  hasMovedOnFrom(saved: Retained | undefined): boolean;
  close(): void;
}

export async function hostVirtualPcd(options: HostingOptions): Promise<HostedPcd> {
  const {
    station,
    image,
    retained,
    flashFiles = new Map(),
    serialNumber,
    owner,
    ...endpoint
  } = options;
  const pcd = new VirtualPcd({ station });
  const drivenInputs = new Set<number>();
  setToLocalTime(pcd, new Date(Date.now() + 1000 * (retained?.clockAheadSeconds ?? 0)));
  if (image && retained) powerUp(pcd, image, retained, drivenInputs);
  else if (image) {
    pcd.load(image);
    pcd.run();
    // The first master to ask finds the cold start and the first cycle done.
    pcd.advance(2 * pcd.cycleTime);
  }

  const pace = new Pace(pcd, owner);
  const slave = new Slave(station, [
    ...mediaHandlers(pcd, drivenInputs),
    ...clockHandlers(pcd),
    ...controlHandlers(pcd),
    ...programHandlers(pcd, drivenInputs, new Flash(flashFiles)),
    ...stepHandlers(pcd),
    ...simulationHandlers(simulationOf(pcd, pace)),
    ...forceHandlers(forcesOf(pcd)),
    ...diagnosticHandlers(diagnosticsOf(pcd, serialNumber)),
  ]);
  const service = await serveUdp(slave, endpoint);
  pace.start();

  return {
    endpoint: service.endpoint,
    slave,
    hasProgram: () => pcd.image !== undefined,
    save: () =>
      pcd.image && { image: pcd.image, retained: retainedOf(pcd, pcd.image, drivenInputs) },
    hasMovedOnFrom: (saved) =>
      saved?.buildId !== pcd.image?.buildId || Boolean(saved?.isRunning) !== (pcd.status === 'run'),
    close() {
      pace.stop();
      service.close();
    },
  };
}
