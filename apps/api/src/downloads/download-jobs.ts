import {
  type BlockChange,
  changedBlocks,
  decodeImage,
  encodeChanges,
  obstacleToChangeInRun,
} from '@pcd/compiler/image';

interface Images {
  /** The build in the controller, if it is one of this device's. */
  old: Uint8Array | undefined;
  next: Uint8Array;
}

export interface Comparison {
  deviceName: string;
  /** Null if there is nothing to compare with. */
  blocks: BlockChange[] | null;
  /** Why it cannot be downloaded in run. */
  obstacle: string | null;
}

export function compareBuilds(images: Images): Comparison {
  const next = decodeImage(images.next);
  if (!images.old) {
    const obstacle = 'The controller has no build of this device.';
    return { deviceName: next.name, blocks: null, obstacle };
  }
  const old = decodeImage(images.old);
  return {
    deviceName: next.name,
    blocks: changedBlocks(old, next),
    obstacle: obstacleToChangeInRun(old, next) ?? null,
  };
}

/** The whole image, unless there is an old one to send only the changes to. */
export function packProgram({ old, next }: Images): { deviceName: string; program: Uint8Array } {
  return { deviceName: decodeImage(next).name, program: old ? encodeChanges(old, next) : next };
}
