import type { SourceLine } from '../image';
import type { LinkedProgram } from '../linker/link';
import { lineAt, type PlacedBlock, valueAt } from '../linker/program';

export interface BlockCalls {
  /** Such as `PB 3`. */
  block: string;
  symbol: string | undefined;
  /** Absent for a block that the build supplied. */
  source: SourceLine | undefined;
  /** The blocks that it calls, each once, in the order of their first call. */
  calls: string[];
  /** It also calls a PB whose number is in a register. */
  callsIndirectly: boolean;
}

export function callStructure(program: LinkedProgram): BlockCalls[] {
  const entries = new Map<PlacedBlock, BlockCalls>();
  for (const block of program.blocks.filter(({ parent }) => !parent)) {
    const { origin, line } = lineAt(program, block.start);
    entries.set(block, {
      block: `${block.type} ${program.code.values[block.start]}`,
      symbol: valueAt(program, block.start).symbol?.name,
      source: block.source && { file: origin.file, line },
      calls: [],
      callsIndirectly: false,
    });
  }
  program.accesses.forEach(({ block, instruction: { mnemonic }, type, first }) => {
    const caller = entries.get(block.parent ?? block);
    if (!caller) return;
    if (mnemonic === 'CPBI') caller.callsIndirectly = true;
    if (mnemonic === `C${type}` && !caller.calls.includes(`${type} ${first}`)) {
      caller.calls.push(`${type} ${first}`);
    }
  });
  return [...entries.values()];
}

/** Deeper calls than any controller allows are not indented further. */
const DEEPEST_INDENT = 32;

export interface CallTreeRow extends Pick<BlockCalls, 'block' | 'symbol' | 'source'> {
  depth: number;
  remarks: string[];
}

/** A tree under each COB and XOB, and then the rest. A block's calls are shown only once. */
export function callTree(blocks: BlockCalls[]): CallTreeRow[] {
  const byName = new Map(blocks.map((entry) => [entry.block, entry]));
  const shown = new Set<string>();
  const rows: CallTreeRow[] = [];
  function show(root: string, remark = ''): void {
    const stack = [{ block: root, depth: 0 }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { block, depth } = next;
      const { symbol, source, calls = [], callsIndirectly } = byName.get(block) ?? {};
      const isRepeat = shown.has(block);
      const remarks = [
        source ? '' : 'supplied by the build',
        callsIndirectly ? 'also calls by register' : '',
        isRepeat && calls.length > 0 ? 'see above' : '',
        depth === 0 ? remark : '',
      ].filter(Boolean);
      rows.push({ block, symbol, source, depth: Math.min(depth, DEEPEST_INDENT), remarks });
      shown.add(block);
      if (!isRepeat)
        stack.push(...calls.toReversed().map((called) => ({ block: called, depth: depth + 1 })));
    }
  }
  const number = (name: string) => Number(name.slice(4));
  for (const type of ['COB', 'XOB']) {
    const roots = [...byName.keys()].filter((name) => name.startsWith(type));
    for (const root of roots.sort((a, b) => number(a) - number(b))) show(root);
  }
  for (const name of byName.keys())
    if (!shown.has(name)) show(name, 'not reached from a COB or XOB');
  return rows;
}

export function formatCallStructure(blocks: BlockCalls[]): string {
  const lines = callTree(blocks).map(({ block, symbol, depth, remarks }) => {
    const words = [block, symbol, ...remarks.map((remark) => `(${remark})`)];
    return '  '.repeat(depth) + words.filter(Boolean).join('  ');
  });
  return `${lines.join('\n')}\n`;
}
