import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { MAX_DBX_LENGTH } from '../image/header';
import { count } from '../limits';
import type { Charset } from '../syntax/characters';
import { nameOf, parseExpression } from '../syntax/expression';
import { CHARACTERS, codeOf, type Line, splitList, STRING } from '../syntax/line';
import { isName } from '../syntax/names';
import type { Assembly } from './assembly';
import type { DataDefinition, DataItem } from './object-file';

const FORMAT = /\.(\d{1,2}T?|T)$/i;

/** Reads the definitions of texts, DBs and DBXs, whose content may run over many lines. */
export class DataReader {
  charset: Charset = 'ANSI';
  private open: DataDefinition | undefined;
  private expectsMore = false;
  private width = 4;

  constructor(private readonly assembly: Assembly) {}

  /** `TEXT n [size] content` or `DB n [size] content` */
  define(type: 'TEXT' | 'DB', { rest }: Line, site: Site): void {
    const headEnd = rest.search(/["[]/);
    if (headEnd < 0 && type === 'DB') {
      throw new SourceError('syntax', 'The size of this DB is missing.', {
        suggestion: 'Write DB 5 [10] for ten values, or DB 5 [] 1, 2, 3.',
      });
    }
    const head = headEnd < 0 ? rest : rest.slice(0, headEnd);
    const [bracket = '', size = ''] = /^\[([^\]]*)\]/.exec(rest.slice(head.length)) ?? [];
    const definition = this.start(type, head.trim(), site);
    if (size.trim()) definition.size = parseExpression(size.trim());
    this.addItems(definition, rest.slice(head.length + bracket.length).trim(), site);
  }

  start(type: DataDefinition['type'], numberText: string, site: Site): DataDefinition {
    this.finish();
    const number = parseExpression(numberText);
    const scoped = this.assembly.symbols.scoped(site);
    this.open = { ...scoped, type, number, size: undefined, charset: this.charset, items: [] };
    this.expectsMore = true;
    this.width = 4;
    this.assembly.output.data.push(this.open);
    return this.open;
  }

  /** Takes a line that is no instruction, if it goes on with the open definition. */
  continues(line: Line): boolean {
    const { open } = this;
    if (!open) return false;
    const code = codeOf(line);
    if (!this.expectsMore && !isDbx(open) && !/^[",]/.test(code)) return false;
    this.addItems(open, code.replace(/^,/, ''), this.assembly.reader.site(line.start, line.end));
    return true;
  }

  endDbx(closer: string): void {
    if (!this.open || !isDbx(this.open)) {
      throw new SourceError('unbalanced', `${closer} has nothing to end.`);
    }
    this.open = undefined;
  }

  finish(): void {
    const { open } = this;
    this.open = undefined;
    if (!open || !isDbx(open)) return;
    const closer = open.type === 'DBX' ? 'EDBX' : '$ENDDBXSEG';
    this.assembly.reporter.report('unbalanced', open, `This DBX has no ${closer}.`);
  }

  private addItems(definition: DataDefinition, text: string, site: Site): void {
    if (!text) return;
    const items = splitList(text);
    this.expectsMore = items.at(-1) === '';
    if (this.expectsMore) items.pop();
    const scoped = this.assembly.symbols.scoped(site);
    for (const item of definition.type === 'TEXT' ? items.flatMap(textPieces) : items) {
      definition.items.push({ ...scoped, ...this.parseItem(definition, item) });
    }
    // Each item takes far more memory than its characters do.
    this.assembly.reader.countLines(items.length);
  }

  private parseItem(
    definition: DataDefinition,
    text: string,
  ): Pick<DataItem, 'expression' | 'width' | 'formatted'> {
    if (isDbx(definition)) {
      const [prefix = '', width = this.width] = /^@(\d+)\s*:/.exec(text) ?? [];
      if (Number(width) > MAX_DBX_LENGTH) {
        throw new SourceError('out-of-range', `A DBX has at most ${count(MAX_DBX_LENGTH)} bytes.`);
      }
      this.width = Number(width);
      return { expression: parseExpression(text.slice(prefix.length).trim()), width: this.width };
    }
    const [suffix, format] = (definition.type === 'TEXT' && FORMAT.exec(text)) || [];
    if (!suffix || !format || /^\d/.test(text)) return { expression: parseExpression(text) };
    const expression = parseExpression(text.slice(0, -suffix.length));
    return {
      expression: isName(text) ? nameOf(text) : expression,
      formatted: { expression, format },
    };
  }
}

const OWN_STRING = new RegExp(
  `(@\\w+\\([^)]{0,255}\\)|${CHARACTERS.source})|(${STRING.source})`,
  'g',
);

/** Real texts leave out the comma before and after a string. */
function textPieces(item: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 2: string, index } of item.matchAll(OWN_STRING)) {
    if (!string) continue;
    pieces.push(item.slice(start, index).trim(), string);
    start = index + string.length;
  }
  return start === 0 ? [item] : [...pieces, item.slice(start).trim()].filter(Boolean);
}

function isDbx({ type }: DataDefinition): boolean {
  return type === 'DBX' || type === 'DBXSEG';
}
