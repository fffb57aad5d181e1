import { FIRST_RAM_NUMBER, type Image } from '@pcd/compiler/image';

/** A text is bytes and a DB is 32-bit values. The two share their numbers. */
export type DataBlock = Uint8Array | Int32Array;

export function isWritable(number: number): boolean {
  return number >= FIRST_RAM_NUMBER;
}

/** A block in RAM keeps its content over a download, if its kind and size are unchanged. */
export function loadDataBlocks(
  { texts, dbs }: Image,
  retained: ReadonlyMap<number, DataBlock>,
): Map<number, DataBlock> {
  const blocks = new Map<number, DataBlock>();
  const add = (number: number, content: DataBlock): void => {
    const old = isWritable(number) ? retained.get(number) : undefined;
    const fits = old?.length === content.length && old.byteLength === content.byteLength;
    blocks.set(number, fits ? old : content);
  };
  for (const { number, bytes } of texts) add(number, new Uint8Array(bytes));
  for (const { number, values } of dbs) add(number, new Int32Array(values));
  return blocks;
}

/** Instructions see a text as words of four characters, the first in the highest byte. */
export function wordCount(block: DataBlock): number {
  return Math.ceil(block.byteLength / 4);
}

export function readWord(block: DataBlock, position: number): number {
  if (block instanceof Int32Array) return block[position] ?? 0;
  let word = 0;
  for (let byte = 0; byte < 4; byte++) word = (word << 8) | (block[4 * position + byte] ?? 0);
  return word;
}

export function writeWord(block: DataBlock, position: number, word: number): void {
  if (block instanceof Int32Array) block[position] = word;
  else for (let byte = 0; byte < 4; byte++) block[4 * position + byte] = word >> (24 - 8 * byte);
}
