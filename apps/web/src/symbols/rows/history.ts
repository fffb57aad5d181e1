import { isName } from '@pcd/compiler/syntax';
import { isFinished } from '@pcd/model';
import {
  insertSymbol,
  type OrderedSymbol,
  removeSymbols,
  SymbolIndex,
  updateSymbol,
} from '@pcd/model/documents';
import type * as Y from 'yjs';
import type { SymbolReference } from '../../rename/rename-symbols';

/** An added row has no `before`, and a deleted one no `after`. */
export interface RowChange {
  before?: OrderedSymbol | undefined;
  after?: OrderedSymbol | undefined;
}

/** A new name for a symbol that is declared in a file's text. */
export interface TextRename {
  file: string;
  /** Tells apart the namesakes of different blocks. */
  line: number;
  from: string;
  to: string;
}

/** What one undo takes back. */
export interface Step {
  rows: RowChange[];
  renames?: TextRename[] | undefined;
}

export interface Rename {
  symbol: SymbolReference;
  name: string;
}

interface Host {
  document(): Y.Doc;
  /** Changes the declarations and all their uses. */
  rename(renames: Rename[]): Promise<void>;
  /** Throws if the step may not be taken back now. */
  allowUndo(step: Step): void;
  onChange(): void;
}

const MOST_STEPS = 200;

/**
 * Makes one person's edits to a symbol table, and takes them back. Yjs cannot do that here: a
 * rename is made by the server, and so comes back as someone else's edit. A step is undone field by
 * field, and only where the field still holds what the step put there.
 */
export class SymbolHistory {
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  /** Names that show already, while the server is at work. */
  private readonly pendingNames = new Map<string, { name: string }>();
  private renaming: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: Host) {}

  get rows(): readonly OrderedSymbol[] {
    const { rows } = SymbolIndex.of(this.host.document());
    return this.pendingNames.size > 0 ? rows.map((row) => this.withPendingName(row)) : rows;
  }

  /** The step that would be taken back. */
  next(direction: 'undo' | 'redo'): Step | undefined {
    return (direction === 'undo' ? this.done : this.undone).at(-1);
  }

  /** The rows change at once. The promise is that of any renaming; if that fails, so does all. */
  edit(step: Step): Promise<void> {
    const { made, renamed } = this.make(step);
    if (isEmpty(made)) return renamed;
    this.done.push(made);
    this.done.splice(0, this.done.length - MOST_STEPS);
    this.undone.length = 0;
    this.host.onChange();
    return renamed.catch((error: unknown) => {
      this.withdraw(made, this.done);
      throw error;
    });
  }

  undo(): { made: Step; renamed: Promise<void> } | undefined {
    return this.reverse(this.done, this.undone);
  }

  redo(): { made: Step; renamed: Promise<void> } | undefined {
    return this.reverse(this.undone, this.done);
  }

  /** Passes over the steps of which colleagues have left nothing. */
  private reverse(from: Step[], to: Step[]): { made: Step; renamed: Promise<void> } | undefined {
    const step = from.at(-1);
    if (!step) {
      this.host.onChange();
      return undefined;
    }
    this.host.allowUndo(step);
    from.pop();
    const { made, renamed } = this.make(inverseOf(step));
    if (isEmpty(made)) return this.reverse(from, to);
    to.push(made);
    this.host.onChange();
    const keptForRetry = renamed.catch((error: unknown) => {
      from.push(step);
      this.withdraw(made, to);
      throw error;
    });
    return { made, renamed: keptForRetry };
  }

  private make({ rows, renames = [] }: Step): { made: Step; renamed: Promise<void> } {
    const possible = this.possibleOf(rows);
    const rowRenames = possible.flatMap((change) => (needsServer(change) && change.after) || []);
    const renamed = this.rename(rowRenames, renames);
    this.writeAll(possible);
    return { made: { rows: possible, renames }, renamed };
  }

  /** Or else the old name, with all its uses, would keep the address that was meant for the new. */
  private withdraw(refused: Step, steps: Step[]): void {
    if (steps.includes(refused)) steps.splice(steps.indexOf(refused), 1);
    this.writeAll(this.possibleOf(inverseOf(refused).rows));
    this.host.onChange();
  }

  private possibleOf(changes: RowChange[]): RowChange[] {
    const index = SymbolIndex.of(this.host.document());
    return changes.flatMap((change) => {
      const stored = index.get((change.after ?? change.before)?.id ?? '');
      return stillPossible(change, stored && this.withPendingName(stored)) ?? [];
    });
  }

  private writeAll(changes: RowChange[]): void {
    const document = this.host.document();
    document.transact(() => changes.forEach((change) => write(document, change)));
  }

  private async rename(rows: OrderedSymbol[], inText: TextRename[]): Promise<void> {
    if (rows.length + inText.length === 0) return;
    const pending = rows.map(({ id, name }) => ({ id, name }));
    for (const each of pending) this.pendingNames.set(each.id, each);
    const renames: Rename[] = [
      ...rows.map(({ id, name }) => ({ symbol: { id }, name })),
      ...inText.map(({ from, to, ...place }) => ({ symbol: { ...place, name: from }, name: to })),
    ];
    const work = this.renaming.then(() => this.host.rename(renames));
    this.renaming = work.catch(() => undefined);
    try {
      await work;
    } finally {
      for (const each of pending) {
        if (this.pendingNames.get(each.id) === each) this.pendingNames.delete(each.id);
      }
      this.host.onChange();
    }
  }

  private withPendingName(row: OrderedSymbol): OrderedSymbol {
    const pending = this.pendingNames.get(row.id);
    return pending ? { ...row, name: pending.name } : row;
  }
}

function isEmpty({ rows, renames = [] }: Step): boolean {
  return rows.length + renames.length === 0;
}

function inverseOf({ rows, renames }: Step): Step {
  return {
    rows: rows.map(({ before, after }) => ({ before: after, after: before })),
    renames: renames?.map(({ from, to, ...place }) => ({ ...place, from: to, to: from })),
  };
}

/** The part of a change that overwrites nobody's later edit. */
function stillPossible(
  { before, after }: RowChange,
  now: OrderedSymbol | undefined,
): RowChange | undefined {
  if (!before) return now ? undefined : { after };
  if (!now) return undefined;
  const touched = changedFields(before, now);
  if (!after) return touched.every((field) => field === 'order') ? { before: now } : undefined;
  const fields = changedFields(before, after).filter((field) => !touched.includes(field));
  return fields.length > 0 ? { before: now, after: { ...now, ...pick(after, fields) } } : undefined;
}

/** Only a row that declares a symbol can have uses. */
function needsServer({ before, after }: RowChange): boolean {
  const declares = (row?: OrderedSymbol): boolean => !!row && isFinished(row) && isName(row.name);
  return before?.name !== after?.name && declares(before) && declares(after);
}

function write(document: Y.Doc, change: RowChange): void {
  const { before, after } = change;
  if (before && after) {
    const isOurs = (field: Field): boolean => field !== 'name' || !needsServer(change);
    updateSymbol(document, after.id, pick(after, changedFields(before, after).filter(isOurs)));
  } else if (after) insertSymbol(document, after);
  else if (before) removeSymbols(document, [before.id]);
}

type Field = keyof OrderedSymbol;

function changedFields(one: OrderedSymbol, other: OrderedSymbol): Field[] {
  if (one === other) return [];
  const fields = Object.keys({ ...one, ...other }) as Field[];
  return fields.filter((field) => String(one[field] ?? '') !== String(other[field] ?? ''));
}

function pick(row: OrderedSymbol, fields: Field[]): Partial<OrderedSymbol> {
  return Object.fromEntries(fields.map((field) => [field, row[field]]));
}
