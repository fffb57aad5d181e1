import { FBOXES, type FBoxType } from '@pcd/compiler/fupla';
import { newFBox } from '@pcd/diagram';
import type { FBox } from '@pcd/model/fupla';
import { type Diagram, newId } from './diagram';

export const FBOX_DRAG_TYPE = 'application/x-pcd-fbox';

// A drag's data cannot be read before the drop, which is too late for a preview.
let dragged: FBoxType | undefined;

export function startFBoxDrag(dataTransfer: DataTransfer, type: FBoxType): void {
  dragged = type;
  dataTransfer.effectAllowed = 'copy';
  dataTransfer.setData(FBOX_DRAG_TYPE, type.id);
}

export function draggedFBox(): FBoxType | undefined {
  return dragged;
}

/** What can be placed: the built-in FBoxes, and the newest version of each that the file or a library has. */
export function fboxTypes({ state }: Diagram): FBoxType[] {
  const byVersion = state.symbols.definitions
    .filter(({ vendor }) => !vendor)
    .sort((a, b) => a.version - b.version);
  return [...FBOXES, ...new Map(byVersion.map((type) => [type.id, type])).values()];
}

/** A new FBox of one of those types. */
export function fboxOf(type: FBoxType): FBox {
  return newFBox(newId(), type);
}

export function isFBoxName(types: FBoxType[], text: string): boolean {
  const wanted = wordsOf(text).join(' ');
  return types.some(({ name, caption }) =>
    [name, caption].some((each) => each?.toLowerCase() === wanted),
  );
}

function wordsOf(text: string): string[] {
  return text.trim().toLowerCase().split(/\s+/);
}

/** PG5 words its comparisons as sentences, such as `Is greater or equal to`. */
const FILLERS = ['is', 'to', 'than'];

/** The best matches first: by name, then by other words, then by family and summary. */
export function searchFBoxes(types: FBoxType[], text: string): FBoxType[] {
  const typed = wordsOf(text);
  const wanted = typed.join(' ');
  const telling = typed.filter((word) => !FILLERS.includes(word));
  const words = telling.length > 0 ? telling : typed;
  const rankOf = ({ name, caption = '', keywords = [], family, summary }: FBoxType): number => {
    const names = [name, caption].map((each) => each.toLowerCase());
    const near = [...names, ...keywords, family]
      .join(' ')
      .toLowerCase()
      .split(/[\s-]+/);
    const has = (among: string[]): boolean =>
      words.every((word) => among.some((each) => each.startsWith(word)));
    return [
      names[0] === wanted,
      names.includes(wanted),
      names.some((each) => each.startsWith(wanted)),
      names.includes(words.join(' ')),
      has(near),
      has([...near, ...summary.toLowerCase().split(/\W+/)]),
    ].indexOf(true);
  };
  return types
    .map((type) => ({ type, rank: wanted ? rankOf(type) : 0 }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ type }) => type);
}
