import { applyDelta, createDelta, getDeltaTargetSize } from 'fossil-delta';
import { buildIdLines, decodeImage, encodeImage, MAX_IMAGE_BYTES } from './encoding';
import type { Block, Image } from './image';
import { ImageError } from './image-error';

const COLD_START_XOB = 'XOB 16';

export interface BlockChange {
  /** Such as `PB 7` or `DB 4000`. */
  block: string;
  change: 'new' | 'changed' | 'removed';
}

/** A block that has only moved has not changed. */
export function changedBlocks(old: Image, next: Image): BlockChange[] {
  const [before, after] = [contentsOf(old), contentsOf(next)];
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((block): BlockChange[] => {
    const [was, is] = [before.get(block), after.get(block)];
    if (!was || !is) return [{ block, change: was ? 'removed' : 'new' }];
    return was.every((column, index) => isSame(column, is[index]))
      ? []
      : [{ block, change: 'changed' }];
  });
}

function contentsOf(image: Image): Map<string, ArrayLike<number>[]> {
  const { opcodes, modes, types } = image.code;
  const values = image.code.values.slice();
  for (const line of buildIdLines(image)) values[line] = 0;
  return new Map<string, ArrayLike<number>[]>([
    ...image.blocks.map(({ type, number, start, end }): [string, ArrayLike<number>[]] => [
      `${type} ${number}`,
      [opcodes, modes, types, values].map((column) => column.subarray(start, end + 1)),
    ]),
    ...image.texts.map(({ number, bytes }): [string, Uint8Array[]] => [`TEXT ${number}`, [bytes]]),
    ...image.dbs.map(({ number, values }): [string, Int32Array[]] => [`DB ${number}`, [values]]),
    ...image.dbxs.map(({ number, bytes }): [string, Uint8Array[]] => [`DBX ${number}`, [bytes]]),
  ]);
}

function isSame(one: ArrayLike<number>, other: ArrayLike<number> = []): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

/** Why the one program cannot take over from the other without a cold start, as a sentence. */
export function obstacleToChangeInRun(old: Image, next: Image): string | undefined {
  const frameOf = ({ controller, options, buildIdRegister }: Image): string =>
    [
      controller.type,
      options.lastTimer,
      options.timeBaseMs,
      options.volatileFlags,
      buildIdRegister,
    ].join();
  if (frameOf(old) !== frameOf(next)) return 'The controller type or a build option has changed.';
  if (
    changedBlocks(old, next).some(
      ({ block, change }) => block === COLD_START_XOB && change !== 'removed',
    )
  ) {
    return `${COLD_START_XOB} has changed, and runs only at a cold start.`;
  }
  const charts = new Map(chartsOf(old).map((chart) => [chart.number, structureOf(chart)]));
  const rebuilt = chartsOf(next).find(
    (chart) => charts.has(chart.number) && charts.get(chart.number) !== structureOf(chart),
  );
  return rebuilt && `The steps or links of SB ${rebuilt.number} have changed.`;
}

function chartsOf({ blocks }: Image): Block[] {
  return blocks.filter(({ type }) => type === 'SB');
}

function structureOf({ elements }: Block): string {
  return JSON.stringify(
    elements.map(({ type, number, inputs, outputs }) => [type, number, inputs, outputs]),
  );
}

/** What turns one encoded image into another, in Fossil's delta format. */
export function encodeChanges(old: Uint8Array, next: Uint8Array): Uint8Array {
  return createDelta(old, next);
}

/** Throws an `ImageError` unless the changes were made for this image. */
export function applyChanges(old: Image, changes: Uint8Array): Image {
  let bytes: Uint8Array;
  try {
    if (getDeltaTargetSize(changes) > MAX_IMAGE_BYTES) throw new RangeError('It is too large.');
    bytes = applyDelta(encodeImage(old), changes);
  } catch {
    throw new ImageError('its changes are for another build');
  }
  return decodeImage(bytes);
}
