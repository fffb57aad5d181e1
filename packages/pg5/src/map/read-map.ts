import { InputError } from '@pcd/model';
import { checkCount } from '../symbols/limits';
import { ListBuilder } from '../symbols/list-builder';
import { CONSTANT, type ListedSymbol, type SymbolList } from '../symbols/symbol-list';

/** A file that PG5 linked, with its share of the program. */
export interface MapModule {
  number: number;
  name: string;
  startLine: number;
  lines: number;
  textBytes: number;
  extensionBytes: number;
}

/** The public symbols of a build of PG5, with their final addresses. */
export interface LinkerMap extends SymbolList {
  /** The program's name, and the date and time of its linking as the map spells them. */
  program: string | undefined;
  linked: string | undefined;
  modules: MapModule[];
  codeLines: number | undefined;
  /** How many symbols it says that it has, which is a few more than it lists. */
  statedCount: number | undefined;
}

/** The stated count takes in a hidden symbol for each COB and XOB that has only a number. */
const MOST_UNLISTED = 64;

const TITLE = /^\S+ PG5 LINKER /i;
const PAGE_HEADER = /^(\S+ PG5 LINKER |User: |File: |-{10})/i;
const MODULE = /^(\d+) +(\d+) +(\d+) +(\d+) +(\d+) +\S+ \S+ +(\S.*)$/;
/** The type, the address or value, and then the modules, of which `#` marks the defining one. */
const PLACE = /^(?:([A-Z]+(?: [A-Z]+)?) +)?('[^']*'|"[^"]*"|\S+) [\d ]*\d#[\d# ]*$/;

/** Reads the text of a `.map`. */
export function readMap(text: string): LinkerMap {
  const lines = text
    .split('\n')
    .map((line) => line.replace(/^\f/, '').replaceAll('\t', ' ').trimEnd());
  checkCount(lines.length, 'rows');
  const start = lines.findIndex((line) => /^PUBLIC SYMBOLS$/i.test(line));
  const head = lines.slice(0, start < 0 ? undefined : start);
  const found = (pattern: RegExp): string | undefined =>
    head.map((line) => pattern.exec(line)?.[1]).find(Boolean);
  const numberIn = (pattern: RegExp): number | undefined =>
    found(pattern) ? Number(found(pattern)) : undefined;
  const statedCount = numberIn(/^PUBLIC SYMBOLS: +(\d+)$/i);
  if (start < 0 && statedCount !== 0) {
    throw new InputError(
      head.some((line) => TITLE.test(line))
        ? 'This map has no list of PUBLIC SYMBOLS. It may be cut off.'
        : "This is not a map of PG5's linker.",
    );
  }

  const list = new ListBuilder();
  const { count, end, isClosed } = readRows(lines, head.length + 1, list);
  const unlisted = (statedCount ?? count) - count;
  const counts = `The map states ${statedCount} symbols, and lists ${count}.`;
  if (!isClosed && (unlisted > 0 || statedCount === undefined)) {
    list.error(end, statedCount ? `${counts} It is cut off.` : 'The map is cut off.');
  } else if (unlisted < 0 || unlisted > MOST_UNLISTED) list.warn(end, counts);
  const failure = lines.findIndex((line) => /^Linkage \w+\. [1-9]\d* error/i.test(line));
  if (failure >= 0) list.warn(failure + 1, 'This build had errors, so no controller runs it.');
  return {
    ...list.finish(['firstTimeValue', 'comment', 'content', 'tags', 'unit', 'scale']),
    program: found(/^File: (.{1,200}?)\.pcd\b/i),
    linked: found(/^File: .* Linked: (\S+ \S+)$/i),
    modules: head.flatMap(moduleOn),
    codeLines: numberIn(/^CODE SEGMENT SIZE: +(\d+)/i),
    statedCount,
  };
}

function moduleOn(line: string): MapModule[] {
  const match = MODULE.exec(line);
  if (!match) return [];
  const [number = 0, startLine = 0, lines = 0, textBytes = 0, extensionBytes = 0] = match
    .slice(1, 6)
    .map(Number);
  return [{ number, name: match[6] ?? '', startLine, lines, textBytes, extensionBytes }];
}

/** A long name stands alone, and the rest of its row follows, even after a page header. */
function readRows(
  lines: string[],
  start: number,
  list: ListBuilder,
): { count: number; end: number; isClosed: boolean } {
  let count = 0;
  let waiting: { name: string; line: number } | undefined;
  const add = (place: string): void => {
    if (!waiting) return;
    const { name, line } = waiting;
    list.add(line, name, () => symbolAt(name, place));
    waiting = undefined;
    count++;
  };
  let index = start;
  for (; index < lines.length; index++) {
    const text = lines[index] ?? '';
    if (!text || PAGE_HEADER.test(text) || /^PUBLIC SYMBOLS/i.test(text)) continue;
    if (/^(Linkage \w+\.|DOWNLOADABLE FILES)/i.test(text)) break;
    const [name = ''] = text.split(' ', 1);
    const rest = text.slice(name.length).trim();
    if (name) {
      add('');
      waiting = { name, line: index + 1 };
    } else if (!waiting && !/^[\d ]+$/.test(rest)) {
      list.error(index + 1, 'This address has no name above it.');
    }
    if (rest) add(rest);
  }
  add('');
  return { count, end: Math.min(index + 1, lines.length), isClosed: index < lines.length };
}

function symbolAt(name: string, place: string): ListedSymbol {
  const [, type = CONSTANT, value] = (place.length < 1000 && PLACE.exec(place)) || [];
  if (!value) throw new InputError('Its address cannot be read.');
  const [, first, last] = /^(\d+)\.\.(\d+)$/.exec(value) ?? [];
  return {
    name,
    type,
    value: first ? `${first}[${Number(last) - Number(first) + 1}]` : value,
    firstTimeValue: '',
    scope: 'public',
    comment: '',
    tags: [],
  };
}
