import { PROGRAM_INFO_BLOCK, readBlockSize, readExtendedBlock } from '../commands/identity';
import { encodeProgramInfo, type ProgramInfo } from '../program-info';
import { handle, type Handler, Refusal } from './handler';

/** Serves the block that describes the program, for as long as there is a program. */
export function programInfoHandlers(describe: () => ProgramInfo | undefined): Handler[] {
  function contentOf(block: number): Uint8Array {
    const info = block === PROGRAM_INFO_BLOCK.block && describe();
    if (!info) throw new Refusal('There is no such block.');
    return encodeProgramInfo(info);
  }

  return [
    handle(readBlockSize, ({ blockType, block }) => {
      if (blockType !== PROGRAM_INFO_BLOCK.blockType) throw new Refusal('There is no such block.');
      return contentOf(block).length;
    }),

    handle(readExtendedBlock, ({ block, wordOffset, count }) => {
      const bytes = contentOf(block).subarray(4 * wordOffset, 4 * (wordOffset + count));
      if (bytes.length < 4 * count) throw new Refusal('The block is shorter than that.');
      return bytes;
    }),
  ];
}
