import type { LinkedSymbol } from '@pcd/compiler';
import { keyOf, splitLine } from '@pcd/compiler/syntax';
import { blockAround, outlineOf, type Section } from './outline';

/** A file as the editor has it, with the symbols of its device. */
export interface Source {
  path: string;
  lines: string[];
  symbols: LinkedSymbol[];
}

const REACHES = ['own', 'included', 'public'] as const;
const indexes = new WeakMap<LinkedSymbol[], Map<string, LinkedSymbol[]>>();

/** Finds symbols by name in one state of a file, as the assembler does. */
export class SymbolLookup {
  private readonly included = new Set<string>();
  private readonly groupLines: { line: number; name: string | undefined }[] = [];
  private sections: Section[] | undefined;

  constructor(private readonly source: Source) {
    source.lines.forEach((text, index) => {
      if (!text.includes('$')) return;
      const { key, rest } = splitLine(text);
      if (key === '$INCLUDE') this.included.add(fileName(rest.replaceAll('"', '')));
      else if (key === '$GROUP') this.groupLines.push({ line: index + 1, name: rest });
      else if (key === '$ENDGROUP') this.groupLines.push({ line: index + 1, name: undefined });
    });
  }

  get outline(): Section[] {
    return (this.sections ??= outlineOf(this.source.lines));
  }

  /** Its own symbols first, then those of the files that it includes, then the public ones. */
  visible(): LinkedSymbol[] {
    // A macro's locals have a # in their names.
    const named = this.source.symbols.filter(({ name }) => !name.includes('#'));
    return REACHES.flatMap((wanted) => named.filter((symbol) => this.reachOf(symbol) === wanted));
  }

  /** Looks in the block, then in the file, then among the publics. */
  named(name: string, line: number): LinkedSymbol | undefined {
    const index = byKey(this.source.symbols);
    const local = index.get(keyOf(name))?.find((symbol) => {
      const block = this.blockOf(symbol);
      return block && block.firstLine <= line && line <= block.lastLine;
    });
    if (local) return local;
    const candidates = this.fullNames(name, line)
      .flatMap((fullName) => index.get(keyOf(fullName)) ?? [])
      .filter((symbol) => this.reachOf(symbol) && !this.blockOf(symbol));
    return candidates.find((symbol) => this.reachOf(symbol) !== 'public') ?? candidates[0];
  }

  /** What a name may be short for, from the innermost open group outward. */
  fullNames(name: string, line: number): string[] {
    if (name.startsWith('.')) return [name.slice(1)];
    const open: string[] = [];
    for (const group of this.groupLines.filter((each) => each.line <= line)) {
      if (group.name === undefined) open.pop();
      else open.push(group.name);
    }
    const groups = open.flatMap((group) => group.split('.'));
    return [...groups, name].map((_, left) =>
      [...groups.slice(0, groups.length - left), name].join('.'),
    );
  }

  private reachOf({ file, scope }: LinkedSymbol): (typeof REACHES)[number] | undefined {
    if (file === this.source.path) return 'own';
    if (this.included.has(fileName(file))) return 'included';
    return scope === 'public' ? 'public' : undefined;
  }

  /** The block that a symbol is local to, if any. */
  private blockOf({ file, line, symbolId }: LinkedSymbol): Section | undefined {
    if (file !== this.source.path || symbolId) return undefined;
    const { rest } = splitLine(this.source.lines[line - 1] ?? '');
    return /^[LG](EQU|DEF)\b/i.test(rest) ? blockAround(this.outline, line) : undefined;
  }
}

function byKey(symbols: LinkedSymbol[]): Map<string, LinkedSymbol[]> {
  let index = indexes.get(symbols);
  if (index) return index;
  indexes.set(symbols, (index = new Map()));
  for (const symbol of symbols) {
    const key = keyOf(symbol.name);
    const namesakes = index.get(key);
    if (namesakes) namesakes.push(symbol);
    else index.set(key, [symbol]);
  }
  return index;
}

function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, '').toLowerCase();
}
