import { INSTRUCTION, instructionByOpcode } from '../instructions';
import { type Code, instructionAt, type Statement } from './code';
import type { Block, GraftecElement, Routine } from './image';
import { ImageError } from './image-error';

/** The instruction that ends each kind of block or Graftec element. */
export const CLOSER = {
  COB: 'ECOB',
  XOB: 'EXOB',
  PB: 'EPB',
  FB: 'EFB',
  SB: 'ESB',
  IST: 'EST',
  ST: 'EST',
  TR: 'ETR',
} as const;
export type Opener = keyof typeof CLOSER;

export function isOpener(mnemonic: string): mnemonic is Opener {
  return Object.hasOwn(CLOSER, mnemonic);
}

export function isElement(mnemonic: string): mnemonic is GraftecElement['type'] {
  return mnemonic === 'IST' || mnemonic === 'ST' || mnemonic === 'TR';
}

const BOUNDARIES = new Set(
  Object.entries(CLOSER).flatMap(([opener, closer]) => [
    INSTRUCTION[opener as Opener].opcode,
    INSTRUCTION[closer].opcode,
  ]),
);

/** Finds the blocks in the code. They are not stored, so they cannot disagree with it. */
export function readBlocks(code: Code): Block[] {
  const blocks: Block[] = [];
  for (let line = 0; line < code.opcodes.length;) {
    const block = readBlock(code, line);
    blocks.push(block);
    line = block.end + 1;
  }
  return blocks;
}

function readBlock(code: Code, start: number): Block {
  const head = instructionAt(code, start);
  const type = head?.instruction.mnemonic ?? '';
  if (!head || !isOpener(type) || isElement(type)) {
    throw new ImageError('code stands outside a block', start);
  }
  const supervision = head.operands[1]?.value ?? 0;
  const elements = type === 'SB' ? readElements(code, head.next) : [];
  const rest = (elements.at(-1)?.end ?? head.next - 1) + 1;
  const routine = readRoutine(code, head, type, rest);
  if (type === 'SB' && routine.end !== rest) {
    throw new ImageError('code stands between the elements of an SB', rest);
  }
  return { type, ...routine, supervision, elements };
}

function readElements(code: Code, start: number): GraftecElement[] {
  const elements: GraftecElement[] = [];
  for (let head = instructionAt(code, start); head;) {
    const type = head.instruction.mnemonic;
    if (!isElement(type)) break;
    const { operands } = head;
    const links = (side: 'I' | 'O') => operands.filter((o) => o.type === side).map((o) => o.value);
    const routine = readRoutine(code, head, type, head.next);
    elements.push({ type, ...routine, inputs: links('I'), outputs: links('O') });
    head = instructionAt(code, routine.end + 1);
  }
  return elements;
}

function readRoutine({ opcodes }: Code, head: Statement, type: Opener, from: number): Routine {
  let end = from;
  while (end < opcodes.length && !BOUNDARIES.has(opcodes[end] ?? 0)) end++;
  if (instructionByOpcode(opcodes[end] ?? 0)?.mnemonic !== CLOSER[type]) {
    throw new ImageError(`this ${type} does not end with ${CLOSER[type]}`, head.line);
  }
  return { number: head.operands[0]?.value ?? 0, start: head.line, body: head.next, end };
}
