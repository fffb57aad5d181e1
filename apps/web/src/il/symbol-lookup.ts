import type { LinkedSymbol } from '@pcd/compiler';
import { keyOf, splitLine } from '@pcd/compiler/syntax';

/** A file as the editor has it, with the symbols of its device. */
export interface Source {
  path: string;
  lines: string[];
  symbols: LinkedSymbol[];
}

/** Its own symbols first, then those of the files that it includes, then the public ones. */
export function visibleSymbols({ path, lines, symbols }: Source): LinkedSymbol[] {
  const includes = lines.filter((text) => /^\s*\$INCLUDE\b/i.test(text));
  const included = new Set(
    includes.map((text) => fileName(splitLine(text).rest.replaceAll('"', ''))),
  );
  const rank = ({ file, scope }: LinkedSymbol): number =>
    [file === path, included.has(fileName(file)), scope === 'public'].indexOf(true);

  // A macro's locals have a # in their names.
  const named = symbols.filter(({ name }) => !name.includes('#'));
  return [0, 1, 2].flatMap((wanted) => named.filter((symbol) => rank(symbol) === wanted));
}

/** Looks from the innermost open group outward, as the assembler does. */
export function symbolNamed(
  source: Source,
  name: string,
  lineNumber: number,
): LinkedSymbol | undefined {
  const groups = name.startsWith('.') ? [] : groupsAt(source.lines, lineNumber);
  const visible = visibleSymbols(source);
  for (const isOwn of [true, false]) {
    for (let depth = groups.length; depth >= 0; depth--) {
      const key = keyOf([...groups.slice(0, depth), name.replace(/^\./, '')].join('.'));
      const found = visible.find(
        (symbol) => keyOf(symbol.name) === key && (!isOwn || symbol.file === source.path),
      );
      if (found) return found;
    }
  }
  return undefined;
}

function groupsAt(lines: string[], lineNumber: number): string[] {
  const groups: string[] = [];
  for (const { key, rest } of lines.slice(0, lineNumber).map(splitLine)) {
    if (key === '$GROUP') groups.push(rest);
    else if (key === '$ENDGROUP') groups.pop();
  }
  return groups.flatMap((group) => group.split('.'));
}

function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, '').toLowerCase();
}
