import type { Block, Definition, Page } from '@pcd/model/fupla';
import type { Chart } from '@pcd/model/graftec';

export const CHANGE_KINDS = {
  added: 'Added',
  removed: 'Removed',
  rewired: 'Rewired',
  parameter: 'Parameter changed',
  changed: 'Changed',
  moved: 'Merely moved',
};
export type ChangeKind = keyof typeof CHANGE_KINDS;

/** One difference, in the engineer's words. */
export interface Change {
  kind: ChangeKind;
  subject: string;
  field?: string;
  before?: string;
  after?: string;
  /** The FBox, connector, comment, step or transition on the diagram. */
  itemId?: string;
  /** The input that a wire leads to. */
  wire?: string;
}

/** A side is missing where the thing was added or removed. */
export interface Pair<T> {
  before: T | undefined;
  after: T | undefined;
}

export interface DrawnPage {
  page: Page;
  definitions: Definition[];
  parameters?: Block['parameters'];
}

export interface DrawnChart {
  chart: Chart;
  definitions: Definition[];
}

export type Drawn =
  | { kind: 'rows' }
  | ({ kind: 'text' } & Pair<string>)
  | ({ kind: 'page' } & Pair<DrawnPage>)
  | ({ kind: 'chart' } & Pair<DrawnChart>);

/** What is looked at as one: a page, a chart, a text, or some rows. It may have no changes. */
export type Section = Drawn & {
  /** That of the page, chart or element, if it is one. */
  id: string;
  title: string;
  changes: Change[];
};

export function describeChange({ kind, subject, field, before, after }: Change): string {
  const start = `${CHANGE_KINDS[kind]}: ${[subject, field].filter(Boolean).join(', ')}`;
  if (kind === 'added' || kind === 'removed') {
    const detail = after ?? before;
    return detail ? `${start} (${detail})` : start;
  }
  return before === undefined ? start : `${start}: ${orNone(before)} → ${orNone(after)}`;
}

export function orNone(value: string | undefined): string {
  return value || '(none)';
}
