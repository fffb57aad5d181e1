import { InputError } from '@pcd/model';

/** The content of a text or DB as its editor shows it. */
export interface ContentForm {
  /** Empty if it follows from the content. */
  size: string;
  body: string;
}

const ITEM = /(?:"[^"]*"|'[^']*'|\([^()]*\)|[^,])+/g;

export function formOfContent(content: string, isText: boolean): ContentForm {
  const [brackets = '', size = ''] = /^\s*\[([^\]]*)\]/.exec(content) ?? [];
  const body = content.slice(brackets.length).trim();
  return { size: size.trim(), body: isText ? body : valuesOf(body).join('\n') };
}

export function contentOfForm({ size, body }: ContentForm, isText: boolean): string | undefined {
  const items = isText ? textItems(body) : checkedValues(body).join(', ');
  if (!size.trim() && !items) return undefined;
  return `${size.trim() || !isText ? `[${size.trim()}]` : ''} ${items}`.trim();
}

/** Values are parted by commas, or come as a row or column of a spreadsheet. */
export function valuesOf(body: string): string[] {
  const items = body.split(/[\n\t]/).flatMap((line) => line.match(ITEM) ?? []);
  return items.map((item) => item.trim()).filter(Boolean);
}

function checkedValues(body: string): string[] {
  const cells = body.trim().split(/[\n\t]/);
  const doubtful = cells.length > 1 && cells.find((cell) => /^\s*-?\d+,\d+\s*$/.test(cell));
  if (!doubtful) return valuesOf(body);
  throw new InputError(
    `"${doubtful.trim()}" could be one value or two. Write a point, or a space after the comma.`,
  );
}

/** A text that starts with a quotation mark is IL already. Any other is taken as it stands. */
function textItems(body: string): string {
  if (!body.trim()) return '';
  if (/^\s*("|[\p{L}_][\p{L}\w.]*\s*,\s*")/u.test(body)) {
    const lines = body.split('\n').map((line) => line.trim().replace(/,$/, ''));
    return lines.filter(Boolean).join(', ');
  }
  const escaped = body.replace(/[<>"]/g, (sign) => `<${sign.charCodeAt(0)}>`);
  return `"${escaped.replaceAll('\n', '<CR><LF>').replaceAll('\t', '<9>')}"`;
}
