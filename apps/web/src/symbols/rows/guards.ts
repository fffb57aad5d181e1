import { keyOf } from '@pcd/compiler/syntax';
import { InputError, isNamed, readOnlyError } from '@pcd/model';
import type { OrderedSymbol, TreeDevice } from '@pcd/model/documents';
import { areRivals, type Known } from '@pcd/pg5/merge';
import type { Entry } from './entries';
import type { RowChange, Step } from './history';

export function refuseReadOnly({ rows, renames = [] }: Step, device: TreeDevice): void {
  const touched = new Set(rows.flatMap(({ before, after }) => [before?.fileId, after?.fileId]));
  const paths = new Set(renames.map(({ file }) => file));
  const file = device.files.find(
    ({ id, name, readOnly }) =>
      readOnly && (touched.has(id) || paths.has(`${device.name}/${name}`)),
  );
  const marked = device.readOnly ? device : file;
  if (marked) throw readOnlyError(marked.name);
}

/** Refuses a step that would make two symbols of one name. Those that are there already may stay. */
export function refuseDuplicates({ rows }: Step, entries: Entry[]): void {
  const arriving = rows.flatMap((change) => (takesName(change) && change.after) || []);
  if (arriving.length === 0) return;
  const leaving = new Set(rows.filter(givesUpName).map(({ before }) => before?.id));
  const holders = new Map(arriving.map(({ name }) => [keyOf(name), [] as Holder[]]));
  for (const entry of entries) {
    if (!leaving.has(entry.key)) holders.get(keyOf(entry.name))?.push(entry);
  }
  for (const row of arriving) {
    const known = { fields: row, fileId: row.fileId };
    const namesakes = holders.get(keyOf(row.name)) ?? [];
    const rival = namesakes.find((other) => areRivals(other, known));
    if (rival) {
      const place = rival.path ? ` in ${rival.path.split('/').at(-1)}` : '';
      throw new InputError(`There is a symbol ${rival.fields.name}${place} already.`);
    }
    namesakes.push(known);
  }
}

type Holder = Known & { path?: string };

function claimOf(row: OrderedSymbol | undefined): string | undefined {
  return row && `${row.fileId} ${row.scope} ${keyOf(row.name)}`;
}

function givesUpName({ before, after }: RowChange): boolean {
  return claimOf(before) !== claimOf(after);
}

function takesName(change: RowChange): boolean {
  return change.after !== undefined && isNamed(change.after) && givesUpName(change);
}
