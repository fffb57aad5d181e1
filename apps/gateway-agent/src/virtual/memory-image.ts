import { decodeImage, encodeImage, type Image, VirtualPcd } from '@pcd/runtime';
import { z } from 'zod';
import { powerUp, retainedOf, retainedSchema } from './retained';

const memoryImageSchema = z.object({
  format: z.literal(1),
  program: z.base64(),
  retained: retainedSchema,
});

/** The program with all that is retained, as JSON. */
export function saveMemory(pcd: VirtualPcd, image: Image): Uint8Array {
  const memory: z.infer<typeof memoryImageSchema> = {
    format: 1,
    program: Buffer.from(encodeImage(image)).toString('base64'),
    retained: retainedOf(pcd, image, new Set()),
  };
  return Buffer.from(JSON.stringify(memory));
}

/** Leaves the controller in stop or, if this throws, as it was. */
export function loadMemory(pcd: VirtualPcd, bytes: Uint8Array): void {
  const { program, retained } = parseMemory(bytes);
  const image = decodeImage(Buffer.from(program, 'base64'));
  // The inputs are the plant's, and the engineer decides when it runs.
  const stopped = { ...retained, inputsOn: [], isRunning: false };
  // A value that does not fit must come to light on a spare.
  for (const target of [new VirtualPcd(), pcd]) powerUp(target, image, stopped, new Set());
}

function parseMemory(bytes: Uint8Array): z.infer<typeof memoryImageSchema> {
  try {
    return memoryImageSchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch (cause) {
    throw new Error('This is no memory image, or is one of a newer release.', { cause });
  }
}
