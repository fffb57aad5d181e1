import type { Diagnostic } from '../build-result';
import type { Origin } from '../diagnostics/site';
import type { Declaration } from '../symbols/declaration';
import type { Scope } from '../symbols/scope';
import { splitLine } from '../syntax/line';
import { withoutExpansionMarks } from '../syntax/names';
import type { DeviceNames } from './device-names';
import { isProse, type Word, wordsIn, wordsInLine } from './names-in-line';
import type { Reading } from './readings';

export interface Difference {
  file: string;
  line: number | undefined;
  cause: string;
}

/**
 * Checks a rename: every line must read as before, with each name standing for the same declaration.
 * That needs no successful build; where there is one, the images must be alike as well.
 * `newNames` has the full names that were meant to change, by the id of the symbol.
 */
export function firstDifference(
  before: DeviceNames,
  after: DeviceNames,
  newNames: ReadonlyMap<string, string>,
): Difference | undefined {
  return (
    otherDeclaration(before, after, newNames) ??
    otherLine(before, after) ??
    otherRow(before, after) ??
    lostUse(before, after) ??
    otherBuild(before, after)
  );
}

function otherDeclaration(
  before: DeviceNames,
  after: DeviceNames,
  newNames: ReadonlyMap<string, string>,
): Difference | undefined {
  const now = new Map(declarationsIn(after).map((each) => [after.positionOf(each), each]));
  for (const declaration of declarationsIn(before)) {
    const symbol = before.symbolOf(declaration);
    if (!symbol) continue;
    const wanted = newNames.get(symbol.id) ?? symbol.name;
    const twin = now.get(before.positionOf(declaration));
    const name = twin && withoutExpansionMarks(twin.name);
    if (name === wanted) continue;
    const { origin, line } = declaration;
    if (!name) return at(origin, line, `${wanted} would be declared twice, or no longer at all`);
    return at(origin, line, `${symbol.name} would become ${name}`);
  }
  return undefined;
}

function declarationsIn({ readings }: DeviceNames): Declaration[] {
  return readings.objects.flatMap(({ declarations }) => declarations);
}

function otherLine(before: DeviceNames, after: DeviceNames): Difference | undefined {
  for (const [index, reading] of before.readings.lines.entries()) {
    const twin = after.readings.lines[index];
    const { origin, line, role } = reading;
    if (twin?.role !== role || twin.line !== line || twin.origin.file !== origin.file) {
      return at(origin, line, 'other lines would be assembled');
    }
    if (role !== 'code' || meaningOfLine(before, reading) === meaningOfLine(after, twin)) continue;
    const { text, start, end } = splitLine(withoutExpansionMarks(twin.text));
    const code = text.slice(start, end).replace(/\s+/g, ' ');
    return at(origin, line, `"${code}" would not mean what the line means now`);
  }
  return undefined;
}

function meaningOfLine(names: DeviceNames, { text, scope }: Reading): string {
  const line = splitLine(text);
  const words = wordsInLine(line);
  if (!isProse(line)) return meaningOf(names, text.slice(0, line.end), words, scope);
  return words.map((word) => meaningOf(names, word.text, [{ ...word, start: 0 }], scope)).join();
}

/** The text with the position of its declaration in place of each name. */
function meaningOf(names: DeviceNames, text: string, words: Word[], scope: Scope): string {
  let meaning = '';
  let done = 0;
  for (const word of words) {
    const { declaration, start, text: name } = names.meanings.bind(word, scope);
    if (!declaration) continue;
    meaning += `${text.slice(done, start).trim()}{${names.positionOf(declaration)}}`;
    done = start + name.length;
  }
  return meaning + text.slice(done).trim();
}

function otherRow(before: DeviceNames, after: DeviceNames): Difference | undefined {
  const meaningsOfRows = (names: DeviceNames): string[] =>
    [...names.rows()].map(({ row, scope }) => {
      const text = `${row.type} ${row.value} := ${row.firstTimeValue}, ${row.content ?? ''}`;
      return meaningOf(names, text, wordsIn(text), scope);
    });
  const now = meaningsOfRows(after);
  const index = meaningsOfRows(before).findIndex((meaning, each) => meaning !== now[each]);
  const changed = [...before.rows()][index];
  const cause = `the value of ${changed?.row.name} in the symbol table would mean something else`;
  return changed && { file: changed.file, line: undefined, cause };
}

/** In lines that are not assembled, such as a macro that has the new name as a parameter. */
function lostUse(before: DeviceNames, after: DeviceNames): Difference | undefined {
  const keyOf = ({ file, line, row, symbol }: DeviceNames['uses'][number]): string =>
    [file, line, row?.id, symbol.file, symbol.rowId ?? symbol.line].join(':');
  const now = new Set(after.uses.map(keyOf));
  const lost = before.uses.find((use) => !now.has(keyOf(use)));
  const cause = `the name would no longer stand for ${lost?.symbol.name}`;
  return lost && { file: lost.file, line: lost.line, cause };
}

function otherBuild(
  { build: before, sources }: DeviceNames,
  { build: after }: DeviceNames,
): Difference | undefined {
  const keyOf = ({ file, line, code }: Diagnostic): string => `${file}:${line}:${code}`;
  const known = new Set(before.diagnostics.map(keyOf));
  const added = after.diagnostics.find(
    (each) => each.severity === 'error' && !known.has(keyOf(each)),
  );
  // An error hides some others, so one that shows in a faulty program may have been there before.
  if (added && (before.ok || added.code === 'duplicate-symbol')) {
    const cause = `the build would report "${added.message.replace(/\.$/, '')}"`;
    return { file: added.file, line: added.symbolId ? undefined : added.line, cause };
  }
  if (!before.ok || (after.ok && after.buildId === before.buildId)) return undefined;
  return { file: sources.device.name, line: undefined, cause: 'the built program would differ' };
}

/** Within a macro, the place to look at is the call. */
function at({ file, macro, from, row }: Origin, line: number, cause: string): Difference {
  if (macro && from) return at(from.origin, from.line, `in the macro ${macro}, ${cause}`);
  return { file, line: row ? undefined : line, cause };
}
