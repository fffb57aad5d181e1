import { holdsContent, InputError } from '@pcd/model';
import { CUT_OFF, type Findings } from './findings';
import { FUPLA_LIMITS } from './limits';
import { type Entry, type SectionedText, valueOf } from './sections';

/** A line of PG5's symbol table. A constant or a bare address on a connector has one too. */
export interface Resource {
  id: string;
  line: number;
  name: string;
  type: string;
  /** The address or value, with any size and first-time value. */
  expression: string;
  size: number;
  scope: 'public' | 'local' | 'external';
  comment: string;
  tags: string;
  /** Only its block knows it, so another block may have one of the same name. */
  isOfBlock: boolean;
}

export interface Resources {
  list: Resource[];
  /** Of texts and DBs, by their names in capitals. */
  contents: Map<string, Content>;
}

export interface Content {
  line: number;
  /** 0 if its content decides, and below that if it has none. */
  size: number;
  parts: Map<number, string>;
}

const USUAL_COLUMNS = '{ID}{FullName}{Type}{Expression}{ScopeID}{Size}{Comment}{Override}{Tags}';
const SCOPES: Record<string, Resource['scope']> = { 1: 'public', 3: 'local' };
const EXPORTED_TYPES: Record<string, string> = { RTEXT: 'TEXT RAM', RDB: 'DB RAM' };

export function readFileResources(source: SectionedText, findings: Findings): Resources {
  const [section] = source.named('RESOURCES');
  const entries = section ? source.entriesOf(section) : [];
  const format = (valueOf(entries, 'format') || USUAL_COLUMNS).toLowerCase();
  const columns: string[] = format.match(/\w+/g) ?? [];
  const needed = Math.max(
    ...['id', 'fullname', 'type', 'expression', 'scopeid'].map((name) => columns.indexOf(name)),
  );
  const rows = entries.filter(({ key }) => key.startsWith('hsym'));
  const list = readRows(rows, findings, (cells, line) => {
    if (cells.length <= needed) throw new InputError('Its line is cut short.');
    const cell = (name: string): string => cells[columns.indexOf(name)] ?? '';
    return {
      id: cell('id'),
      line,
      name: cell('fullname'),
      type: cell('type').toUpperCase(),
      expression: cell('expression'),
      size: Number(cell('size')),
      scope: SCOPES[Number(cell('scopeid'))] ?? 'external',
      comment: cell('comment'),
      tags: cell('tags'),
      isOfBlock: Number(cell('blockid')) > 0,
    };
  });

  const announced = Number(valueOf(entries, 'dbcount'));
  if (!section) {
    findings.add('damaged', source.lineCount, `${CUT_OFF}: it ends before its symbols.`);
  } else if (announced > rows.length) {
    const message = `The file announces ${announced} symbols, and holds ${rows.length}.`;
    findings.add('damaged', section.line, message);
  }
  const contents = readFileContents(source, findings);
  const text = list.find(
    ({ type, scope, name }) => name && scope !== 'external' && holdsContent(type),
  );
  if (text && contents.size === 0) {
    findings.add('damaged', source.lineCount, 'The file ends before the contents of its texts.');
  }
  return { list, contents };
}

function readFileContents(source: SectionedText, findings: Findings): Map<string, Content> {
  const [section] = source.named('TEXTCONTENTS');
  const entries = section ? source.entriesOf(section) : [];
  const lines = entries.filter(({ key }) => key !== 'count');
  const announced = Number(valueOf(entries, 'count'));
  if (announced > lines.length) {
    const message = `The file announces ${announced} lines of texts, and holds ${lines.length}.`;
    findings.add('damaged', section?.line, message);
  }
  return readContents(lines, findings);
}

export function readExportedResources(source: SectionedText, findings: Findings): Resources {
  const linesOf = (name: string): Entry[] =>
    source.named(name).flatMap((each) => source.linesOf(each));
  const list = readRows(linesOf('RESOURCES USED ASCII'), findings, (cells, line) => {
    if (cells.length < 6) throw new InputError('Its line is cut short.');
    const [id = '', scope = '', name = '', type = '', expression = '', size, , comment = ''] =
      cells;
    return {
      id,
      line,
      name,
      type: EXPORTED_TYPES[type.toUpperCase()] ?? type.toUpperCase(),
      expression,
      size: Number(size),
      scope: /^(public|global)$/i.test(scope)
        ? 'public'
        : /^local$/i.test(scope)
          ? 'local'
          : 'external',
      comment,
      tags: '',
      isOfBlock: false,
    };
  });
  const [tags] = linesOf('TAG INFORMATION');
  if (tags) findings.add('changed', tags.line, 'The tags of the symbols are not read.');
  return { list, contents: readContents(linesOf('TEXT/DB RESOURCES'), findings) };
}

function readRows(
  rows: Entry[],
  findings: Findings,
  read: (cells: string[], line: number) => Resource,
): Resource[] {
  const most = FUPLA_LIMITS.symbols;
  if (rows.length > most) {
    findings.add('damaged', rows[most]?.line, `Only the first ${most} symbols are read.`);
  }
  return rows.slice(0, most).flatMap(({ value, line }) => {
    const cells = value.split('\t').map((cell) => cell.trim());
    return findings.attempt(line, 'A symbol', () => read(cells, line)) ?? [];
  });
}

/** Each line is `Name.[size]`, `Name.[format]` or `Name.[0]`, then a tab and the value. */
function readContents(entries: Entry[], findings: Findings): Map<string, Content> {
  const contents = new Map<string, Content>();
  for (const { value: text, line } of entries) {
    const [, name, part = '', value = ''] =
      /^(?:\d+ )?([^\t[]+)\.\[(size|format|\d{1,5})\]\t([^\t]*)/i.exec(text) ?? [];
    if (!name) {
      findings.add('damaged', line, 'A line of a text or DB cannot be read, and is left out.');
      continue;
    }
    const content = contents.get(name.toUpperCase()) ?? { line, size: 0, parts: new Map() };
    contents.set(name.toUpperCase(), content);
    if (/^size$/i.test(part)) content.size = Number(value) || 0;
    else if (/^\d/.test(part)) content.parts.set(Number(part), value.trim().replace(/,$/, ''));
  }
  return contents;
}
