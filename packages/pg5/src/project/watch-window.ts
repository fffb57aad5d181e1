import { isName } from '@pcd/compiler/syntax';
import {
  addressOfTarget,
  addressSchema,
  formatAddress,
  formatWatchWindow,
  InputError,
  MAX_WATCH_ROWS,
  parseAddress,
  symbolTarget,
  splitElement,
  type WatchRow,
  watchRowSchema,
} from '@pcd/model';
import type { BinaryFile } from '@pcd/model/zip';
import type { FileList } from './file-list';
import type { Importing } from './importing';
import { type IniSection, numberedSections, sectionOf, valueOf } from './ini';

/** Read from examples, in which 2 is a row that is not drawn. */
const AXES = ['left', 'right'] as const;

/** A `.5ww` as the text of a watch window. */
export function importWatchWindow(importing: Importing, file: BinaryFile, own: FileList): string {
  const ini = importing.iniOf(file);
  const head = sectionOf(ini, 'Window');
  const lines = numberedSections(ini, 'Line');
  if (!head && lines.length === 0) throw new InputError('This is not a watch window.', { line: 1 });
  importing.checkCount(file, head, 'Symbol Count', lines.length);

  const filled = lines.filter((line) => valueOf(line, 'Name') || valueOf(line, 'Address'));
  let stale = 0;
  const rows = filled.flatMap((section, index) => {
    const row = rowOf(section, `row-${index + 1}`);
    if (
      row.target &&
      !addressOfTarget(row.target) &&
      !own.mayDeclare(splitElement(row.target)[0])
    ) {
      const address = valueOf(section, 'Address');
      row.comment =
        [address && `Was at ${address}.`, row.comment].filter(Boolean).join(' ').slice(0, 1000) ||
        undefined;
      stale++;
    }
    const { data } = watchRowSchema.safeParse(row);
    if (!data)
      importing.warn('damaged', file, 'This row names no symbol or address.', section.line);
    return data ?? [];
  });
  if (stale > 0) {
    const message = `The program lacks the symbols of ${stale} of its ${rows.length} rows. Their last addresses are in their comments.`;
    importing.warn('changed', file, message);
  }
  if (rows.length > MAX_WATCH_ROWS)
    importing.warn('changed', file, `Only the first ${MAX_WATCH_ROWS} rows are taken.`);
  return formatWatchWindow(rows.slice(0, MAX_WATCH_ROWS));
}

/** The name comes first: the address beside it is that of an earlier build. */
function rowOf(section: IniSection, id: string): Partial<WatchRow> {
  const name = symbolTarget(valueOf(section, 'Name'));
  const isSymbol = isName(splitElement(name)[0]) && !parseAddress(name);
  const { data: address } = addressSchema.safeParse(
    parseAddress(name) ?? parseAddress(valueOf(section, 'Address')),
  );
  return {
    id,
    target: isSymbol ? name : address && formatAddress(address),
    trend: AXES[Number(valueOf(section, 'AxisY') || NaN)],
    comment: valueOf(section, 'Comment').slice(0, 1000) || undefined,
  };
}
