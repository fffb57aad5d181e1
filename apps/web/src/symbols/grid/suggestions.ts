import { parseTags, SYMBOL_TYPES } from '@pcd/model';
import type { ColumnId } from '../rows/columns';
import { programFiles } from '../sheet/selected';
import type { SheetState } from '../sheet/sheet';

const TYPE_NAMES: Record<string, string> = {
  I: 'Input',
  O: 'Output',
  F: 'Flag',
  R: 'Register',
  'R FLOAT': 'Register with a float',
  'R IEEE': 'Register with an IEEE float',
  T: 'Timer',
  C: 'Counter',
  K: 'K constant',
  CONST: 'Constant',
  TEXT: 'Text',
  'TEXT RAM': 'Text in RAM',
  DB: 'Data block',
  'DB RAM': 'Data block in RAM',
  SEMA: 'Semaphore',
  COB: 'Cyclic block',
  XOB: 'Exception block',
  PB: 'Program block',
  FB: 'Function block',
  SB: 'Sequential block',
  ST: 'Step',
  TR: 'Transition',
};

export interface Suggestion {
  text: string;
  detail?: string | undefined;
}

/** What a cell of this column commonly holds. */
export function suggestionsFor(column: ColumnId, state: SheetState): Suggestion[] {
  const inUse = (texts: string[]): Suggestion[] =>
    [...new Set(texts)].sort().map((text) => ({ text }));
  switch (column) {
    case 'type':
      return SYMBOL_TYPES.map((text) => ({ text, detail: TYPE_NAMES[text] }));
    case 'scope':
      return [
        { text: 'Local', detail: 'This file only' },
        { text: 'Public', detail: 'All files of the device' },
      ];
    case 'file':
      return programFiles(state).map(({ name }) => ({ text: name }));
    case 'tags':
      return inUse(state.entries.flatMap(({ row }) => row?.tags ?? []));
    case 'unit':
      return inUse(state.entries.flatMap(({ row }) => row?.unit ?? []));
    default:
      return [];
  }
}

export function withTagToggled(text: string, tag: string): string {
  const tags = parseTags(text);
  return (tags.includes(tag) ? tags.filter((each) => each !== tag) : [...tags, tag]).join(', ');
}
