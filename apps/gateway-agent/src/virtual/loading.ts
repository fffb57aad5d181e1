import { applyChanges, decodeImage, encodeImage, type Image, type VirtualPcd } from '@pcd/runtime';
import { type Handler, type Purpose, Refusal, uploadHandlers, type Verdict } from '@pcd/sbus';
import { messageOf } from '../log';
import type { Flash } from './flash';
import { loadMemory, saveMemory } from './memory-image';

/** Takes a whole download, or says in a sentence why not. */
export function load(pcd: VirtualPcd, flash: Flash, bytes: Uint8Array, purpose: Purpose): Verdict {
  const { content, inRun, keepOutputs, firstTimeValues } = purpose;
  return verdictOn(() => {
    if (content === 'memory') return loadMemory(pcd, bytes);
    if (content === 'source') return flash.writeSource(programOf(pcd), bytes);
    const image = content === 'changes' ? applyChanges(programOf(pcd), bytes) : decodeImage(bytes);
    if (inRun) pcd.changeInRun(image, firstTimeValues);
    else pcd.load(image, { firstTimeValues, keepOutputs });
  });
}

export function fileHandlers(pcd: VirtualPcd, flash: Flash): Handler[] {
  return uploadHandlers({
    file(name) {
      const { image } = pcd;
      if (!image) return undefined;
      if (name === 'source') return flash.readSource(image);
      return name === 'memory' ? saveMemory(pcd, image) : encodeImage(image);
    },
    copyToFlash: () => flash.writeProgram(programOf(pcd)),
    copyFromFlash: () =>
      verdictOn(() => {
        const image = flash.readProgram();
        if (!image) throw new Error('There is no program in its flash memory.');
        pcd.load(image, { firstTimeValues: 'changed' });
      }),
  });
}

function programOf({ image }: VirtualPcd): Image {
  if (image) return image;
  throw new Refusal('It has no program.');
}

function verdictOn(work: () => void): Verdict {
  try {
    work();
    return { rejection: null };
  } catch (error) {
    return { rejection: messageOf(error) };
  }
}
