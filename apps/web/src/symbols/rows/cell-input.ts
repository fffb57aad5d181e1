import { isName, keyOf, RESERVED_WORDS } from '@pcd/compiler/syntax';
import {
  type FileEntry,
  holdsContent,
  InputError,
  parseQuickEntry,
  parseScale,
  parseTags,
  SCALE_ADVICE,
  splitTypedValue,
  type SymbolRow,
} from '@pcd/model';
import type { ColumnId } from './columns';
import { parseRange, valueAfter } from './series';

/** The row with one cell set to a text. What the cell cannot hold is refused, with advice. */
export function withCell<Row extends SymbolRow>(
  row: Row,
  column: ColumnId,
  typed: string,
  files: FileEntry[],
): Row {
  return withContentInPlace({ ...row, ...fieldsOfCell(row, column, typed.trim(), files) });
}

/**
 * The rows that an entry in a name cell stands for: a name, a whole definition or a range. The
 * first is the cell's own row. `prefix` holds the groups that the cell does not show.
 */
export function rowsOfNameEntry<Row extends SymbolRow>(
  row: Row,
  typed: string,
  prefix = '',
): Row[] {
  const text = typed.trim();
  if (!text) return [{ ...row, name: prefix }];
  const entry = text.startsWith('.') ? text.slice(1) : prefix + text;
  const range = parseRange(entry);
  const single = range ? `${range.names[0]}${range.rest}` : entry;
  const first = withContentInPlace({ ...row, ...fieldsOfName(row, single) });
  if (!range) return [first];
  return range.names.map((name, step) => ({ ...first, name, value: valueAfter(first, step) }));
}

export function checkedName(name: string): string {
  if (RESERVED_WORDS.has(keyOf(name))) throw new InputError(`${name} is a reserved word.`);
  if (isName(name) && !name.startsWith('.')) return name;
  throw new InputError(
    /\s/.test(name) && !/^\d/.test(name)
      ? 'Write a name without spaces, or a whole definition such as: Pump O 32 ;comment'
      : 'A name has letters, digits, "_" and inner dots, and no digit first.',
  );
}

/** Unlike a symbol, a group may have a reserved word for its name. */
export function checkedGroup(name: string): string {
  if (name) checkedName(`${name}.x`);
  return name;
}

function fieldsOfName(row: SymbolRow, text: string): Partial<SymbolRow> {
  const whole = parseQuickEntry(text);
  if (!whole) {
    const [name = '', ...comment] = text.split(';');
    return { name: checkedName(name.trim()), comment: comment.join(';').trim() || row.comment };
  }
  return {
    ...whole,
    name: checkedName(whole.name),
    comment: whole.comment || row.comment,
    scope: whole.scope === 'public' ? 'public' : row.scope,
  };
}

function fieldsOfCell(
  row: SymbolRow,
  column: ColumnId,
  text: string,
  files: FileEntry[],
): Partial<SymbolRow> {
  switch (column) {
    case 'name':
      return text ? fieldsOfName(row, text) : { name: '' };
    case 'type': {
      const { type, value, firstTimeValue } = splitTypedValue(text);
      if (text && !type) {
        throw new InputError(`"${text}" is not a type such as I, O, F, R, T, C, K, TEXT or DB.`);
      }
      return { type, ...(value && { value }), ...(firstTimeValue && { firstTimeValue }) };
    }
    case 'value': {
      const { type, value, firstTimeValue } = splitTypedValue(text);
      // `R 5` leaves an `R FLOAT` what it is.
      const isNewType = type && !row.type.startsWith(`${type} `);
      return { value, ...(isNewType && { type }), ...(firstTimeValue && { firstTimeValue }) };
    }
    case 'firstTimeValue':
      return holdsContent(row.type)
        ? { firstTimeValue: '', content: text || undefined }
        : { firstTimeValue: text.replace(/^:=\s*/, '') };
    case 'comment':
      return { comment: text };
    case 'scope':
      return { scope: scopeOf(text) };
    case 'tags':
      return { tags: text ? parseTags(text.replaceAll(';', ',')) : undefined };
    case 'unit':
      return { unit: text || undefined };
    case 'scale':
      if (text && !parseScale(text)) throw new InputError(SCALE_ADVICE);
      return { scale: parseScale(text) };
    case 'file': {
      const file = files.find(({ name }) => name.toLowerCase() === text.toLowerCase());
      if (text && !file) throw new InputError(`This device has no program file ${text}.`);
      return { fileId: file?.id ?? row.fileId };
    }
    case 'actual':
      return {};
  }
}

function scopeOf(text: string): SymbolRow['scope'] {
  const begins = (word: string): boolean => word.startsWith(text.toLowerCase());
  if (begins('local')) return 'local';
  if (begins('public') || begins('global')) return 'public';
  throw new InputError(
    begins('external')
      ? 'No External line is needed: every file of the device can use a public symbol.'
      : 'The scope is Local or Public.',
  );
}

/** What is assigned to a text or DB, or follows its number as in IL, is its content. */
function withContentInPlace<Row extends SymbolRow>(row: Row): Row {
  if (!holdsContent(row.type)) return row;
  const start = row.value.search(/"|\[[^[\]]*\]\s*\S/);
  if (start >= 0)
    return { ...row, value: row.value.slice(0, start).trim(), content: row.value.slice(start) };
  if (!row.firstTimeValue) return row;
  const needsSize = /DB/.test(row.type) && !row.firstTimeValue.startsWith('[');
  return { ...row, firstTimeValue: '', content: `${needsSize ? '[] ' : ''}${row.firstTimeValue}` };
}
