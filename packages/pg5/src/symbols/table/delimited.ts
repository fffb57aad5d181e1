import { InputError } from '@pcd/model';
import Papa from 'papaparse';
import { checkCount } from '../limits';
import { filledRows, findHeader, type Row, startsWithSymbol } from './columns';
import { guardFormula, unguardFormula } from './formula-guard';

const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=([^"\n])"?[,;\t ]*(?=\n|$)/i;
const SAMPLE_CHARACTERS = 65_536;

/** Reads text with LF line ends, whose cells are parted by tabs, semicolons, commas or bars. */
export function parseDelimited(text: string): Row[] {
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(text) ?? [];
  const body = text.slice(separatorLine.length);
  const { rows, badQuoteLine } = split(body, declared ?? detectSeparator(body));
  if (badQuoteLine !== undefined) {
    throw new InputError(
      'A cell starts with a quotation mark and does not end with one. ' +
        'Put the whole cell in quotation marks, and double those inside it.',
      { line: badQuoteLine },
    );
  }
  return rows.map(({ line, cells }) => {
    checkCount(cells.length, 'columns');
    return { line, cells: cells.map(unguardFormula) };
  });
}

export function writeDelimited(table: string[][], separator: string): string {
  const guarded = table.map((cells) => cells.map(guardFormula));
  return `${Papa.unparse(guarded, { delimiter: separator, newline: '\r\n' })}\r\n`;
}

/** Counting separators would be misled by titles and comments, so the header decides. */
function detectSeparator(text: string): string {
  const sample = text.trimStart().slice(0, SAMPLE_CHARACTERS);
  const trials = SEPARATORS.map((separator) => ({ separator, ...split(sample, separator) }));
  const best =
    trials.find(({ rows }) => findHeader(rows)) ??
    trials.find(({ rows }) => startsWithSymbol(rows));
  return best?.separator ?? ',';
}

function split(text: string, separator: string): { rows: Row[]; badQuoteLine?: number } {
  const rows: Row[] = [];
  let badQuoteLine: number | undefined;
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step({ data: cells, errors }) {
      checkCount(line, 'rows');
      if (errors.length > 0) badQuoteLine ??= line;
      rows.push({ line, cells });
      line += cells.join('').split('\n').length;
    },
  });
  return { rows: filledRows(rows), badQuoteLine };
}
