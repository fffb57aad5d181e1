import { outermost } from '../diagnostics/site';
import { OPERAND_CODES, type SourceLine } from '../image';
import { isOpener } from '../image/blocks';
import type { OperandType } from '../instructions';
import type { Access } from '../linker/accesses';
import type { LinkedProgram } from '../linker/link';
import { blockName, isGenerated, lineAt } from '../linker/program';
import { buildsOwn, listedName } from '../linker/symbol-list';
import { formatRun, formatTable } from './table';

export interface Use extends SourceLine {
  programLine: number;
  block: string;
  /** For an argument of a call, the instruction in the FB that uses it. */
  mnemonic: string;
  /** `name`: the address is loaded, or passed to something that we cannot look into. */
  effect: 'read' | 'write' | 'modify' | 'call' | 'define' | 'name';
  /** How many addresses in a row, from this one. */
  count: number;
  indexed: boolean;
  /** In a macro or an include, the line of the linked file that leads here. */
  via?: SourceLine;
}

/** An address, block, text or DB, with all its uses. */
export interface CrossReference {
  type: OperandType;
  address: number;
  /** The names under which it is used. */
  symbols: string[];
  uses: Use[];
}

export function crossReference(program: LinkedProgram): CrossReference[] {
  const entries = new Map<string, CrossReference>();
  const isBuildsOwn = buildsOwn(program);
  program.accesses.forEach((access) => {
    const { type, first: address, line, block, instruction, count, index, value } = access;
    const site = lineAt(program, line);
    if (isGenerated(site) || (value.symbol && isBuildsOwn(value.symbol))) return;
    const entry = entries.get(`${type} ${address}`) ?? { type, address, symbols: [], uses: [] };
    entries.set(`${type} ${address}`, entry);
    // A macro's own name for what it was given says less than the caller's.
    const symbol = value.symbol?.expansion ? value.owner : value.symbol;
    const name = symbol && listedName(symbol);
    if (name && !entry.symbols.includes(name)) entry.symbols.push(name);
    const outer = outermost(site);
    entry.uses.push({
      file: site.origin.file,
      line: site.line,
      programLine: line,
      block: blockName(program, block),
      mnemonic: instruction.mnemonic + (index ? 'X' : ''),
      effect: effectOf(access),
      count,
      indexed: index !== undefined,
      ...(outer !== site && { via: { file: outer.origin.file, line: outer.line } }),
    });
  });
  return [...entries.values()].sort(
    (a, b) => OPERAND_CODES[a.type] - OPERAND_CODES[b.type] || a.address - b.address,
  );
}

function effectOf({ effect, instruction: { mnemonic }, type }: Access): Use['effect'] {
  if (isOpener(mnemonic)) return 'define';
  return mnemonic === `C${type}` ? 'call' : effect;
}

export function formatCrossReference(entries: CrossReference[]): string {
  return entries
    .map(({ type, address, symbols, uses }) => {
      const rows = uses.map(({ effect, mnemonic, block, file, line, via, count }) => [
        `  ${effect === 'modify' ? 'read, write' : effect}`,
        count > 1 ? `${mnemonic} ${formatRun(type, address, count)}` : mnemonic,
        block,
        `${file}:${line}${via ? `, from ${via.file}:${via.line}` : ''}`,
      ]);
      return `${`${type} ${address}  ${symbols.join(', ')}`.trimEnd()}\n${formatTable(rows)}`;
    })
    .join('');
}
