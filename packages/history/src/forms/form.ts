import { isSame } from '@pcd/model';
import type { ChangeKind } from '../compare/change';

/** One field of a row, in the engineer's words. */
export interface Fact {
  label: string;
  value: string;
  /** Two values with the same identity mean the same, as one symbol does under two names. */
  identity?: string | undefined;
  kind?: ChangeKind;
}

/** A plain label stands for a field that is shown as it is. */
export type Field<Row> =
  string | typeof SILENT | ((row: Row) => Fact) | { members: (row: Row, member: string) => Fact };

/** A field that is only a look, or that is compared apart. It shows no change, and never clashes. */
export const SILENT = null;

/** How a kind of row reads. It names every field, so that a new one cannot be overlooked. */
export interface Form<Row> {
  title(row: Row): string;
  fields: { [Key in keyof Row]-?: Field<Row> };
}

/** A field, or one member of a field. */
export interface Slot<Row> {
  key: string;
  member: string | undefined;
  valueIn(row: Row): unknown;
  /** Not there for a silent field. */
  factIn?: ((row: Row) => Fact) | undefined;
}

export function slotsOf<Row extends object>({ fields }: Form<Row>, rows: Row[]): Slot<Row>[] {
  return Object.entries<Field<Row>>(fields).flatMap(([key, field]): Slot<Row>[] => {
    const valueIn = (row: Row): unknown => Reflect.get(row, key);
    const whole = { key, member: undefined, valueIn };
    if (field === SILENT) return [whole];
    if (typeof field === 'function') return [{ ...whole, factIn: field }];
    if (typeof field === 'string') {
      return [{ ...whole, factIn: (row) => ({ label: field, value: shown(valueIn(row)) }) }];
    }
    const membersIn = (row: Row): object => valueIn(row) ?? {};
    return [...new Set(rows.flatMap((row) => Object.keys(membersIn(row))))].map((member) => ({
      key,
      member,
      valueIn: (row) => Reflect.get(membersIn(row), member),
      factIn: (row) => field.members(row, member),
    }));
  });
}

export function meansTheSame<Row>({ valueIn, factIn }: Slot<Row>, one: Row, other: Row): boolean {
  if (!factIn || isSame(valueIn(one), valueIn(other))) return true;
  const [a, b] = [factIn(one), factIn(other)];
  return a.identity && b.identity ? a.identity === b.identity : a.value === b.value;
}

export function yesOrNo(label: string, isSet: boolean | undefined): Fact {
  return { label, value: isSet ? 'yes' : 'no' };
}

function shown(value: unknown): string {
  return Array.isArray(value) ? value.join(', ') : String(value ?? '');
}
