import { stringify } from 'yaml';

export const YAML_LOOK = { aliasDuplicateObjects: false, lineWidth: 100 };

/** Short enough not to be folded, and without any character that means something to YAML. */
const PLAIN = /^[\p{L}\d_][\p{L}\d_.,()/ -]{0,70}(?<! )$/u;
const NOT_A_STRING = /^(true|false|null|[\d.e+-]+|0[xo].*)$/i;

/**
 * What the YAML library writes for `{ symbols: rows }`. It takes 40 µs for a row, which was a sixth of
 * a large import, so it gets only the rows that are not plain.
 */
export function symbolsText(rows: object[]): string {
  const byLibrary = (row: object): string =>
    stringify({ symbols: [row] }, YAML_LOOK).slice('symbols:\n'.length);
  return `symbols:\n${rows.map((row) => plainRow(row) ?? byLibrary(row)).join('')}`;
}

function plainRow(row: object): string | undefined {
  let text = '';
  for (const [key, value] of Object.entries(row)) {
    if (value === undefined) continue;
    if (typeof value !== 'string') return undefined;
    const isQuoted = /^\d{0,15}$/.test(value);
    if (!isQuoted && (!PLAIN.test(value) || NOT_A_STRING.test(value))) return undefined;
    text += `${text ? '   ' : '  -'} ${key}: ${isQuoted ? `"${value}"` : value}\n`;
  }
  return text || undefined;
}
