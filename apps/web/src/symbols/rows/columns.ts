import { holdsContent } from '@pcd/model';
import { placeOfSymbol } from '../../builds/wording';
import type { Entry } from './entries';

// prettier-ignore
export const COLUMN_IDS = [
  'name', 'type', 'value', 'comment', 'actual', 'scope', 'firstTimeValue', 'tags', 'unit', 'scale',
  'file',
] as const;
export type ColumnId = (typeof COLUMN_IDS)[number];

interface Column {
  title: string;
  width: number;
  /** What is shown, edited, searched and copied. */
  text(entry: Entry): string;
}

/** The first four stand as in PG5 and in a list without a header, so that both paste as they are. */
export const COLUMNS: Record<ColumnId, Column> = {
  name: { title: 'Name', width: 160, text: ({ name }) => name },
  type: { title: 'Type', width: 76, text: ({ fields }) => fields.type },
  value: { title: 'Address or value', width: 116, text: ({ fields }) => fields.value },
  comment: { title: 'Comment', width: 176, text: ({ fields }) => fields.comment },
  actual: {
    title: 'Actual address',
    width: 108,
    text: ({ linked }) => (linked ? placeOfSymbol(linked) : ''),
  },
  scope: {
    title: 'Scope',
    width: 64,
    text: ({ fields }) => (fields.scope === 'public' ? 'Public' : 'Local'),
  },
  firstTimeValue: {
    title: 'First-time value',
    width: 132,
    text: ({ fields }) => (holdsContent(fields.type) && fields.content) || fields.firstTimeValue,
  },
  tags: { title: 'Tags', width: 120, text: ({ fields }) => fields.tags?.join(', ') ?? '' },
  unit: { title: 'Unit', width: 64, text: ({ fields }) => fields.unit ?? '' },
  scale: { title: 'Scale', width: 68, text: ({ fields }) => String(fields.scale ?? '') },
  file: { title: 'File', width: 132, text: ({ path }) => path.slice(path.lastIndexOf('/') + 1) },
};
