import { declaredIn, referencesIn } from '@pcd/compiler/graftec';
import { keyOf } from '@pcd/compiler/syntax';
import {
  copyOfSequence,
  insertSequence,
  type LooseSequence,
  renewed,
  type Sequence,
} from '@pcd/diagram/graftec';
import type { Page } from '@pcd/model/fupla';
import {
  type Element,
  elementsOf,
  MAX_ELEMENTS,
  type SequenceClip,
  withChart,
} from '@pcd/model/graftec';
import { adoptSymbols, packed, warnOfDiffering, withDefinitions } from '../fupla/clip';
import { newId } from '../fupla/diagram';
import type { ChartView } from './chart-view';
import { namesIn } from './names';

export function sequenceClipOf(view: ChartView, sequence: Sequence): SequenceClip {
  const { graftec } = view.state;
  const { elements, pages } = copyOfSequence(view.drawing.chart, sequence, view.drawing.pageId);
  const ids = new Set(elements.map(({ id }) => id));
  const others = elementsOf(graftec).filter(({ id }) => !ids.has(id));
  const code = packed(view, {
    pages: fuplaIn(elements),
    definitions: graftec.definitions,
    ilUses: elements.flatMap(({ il = '' }) => referencesIn(il)),
    leftBehind: new Set(others.flatMap(({ il = '' }) => declaredIn(il)).map(keyOf)),
  });
  const { symbols, definitions } = code;
  return { graftecClip: 1, elements: withFupla(elements, code.pages), pages, symbols, definitions };
}

/** Puts the clips after an element, one after the other and as one undo step, and selects them. */
export function insertClips(view: ChartView, afterId: string, clips: SequenceClip[]): void {
  const { graftec, symbols, isReadOnly } = view.state;
  const after = view.layout.structure.find(afterId);
  if (!after || isReadOnly) throw new Error('That place has been deleted, or made read-only.');

  const arriving = clips.flatMap((clip) => clip.symbols);
  // The last check may still know the names of elements that have just been cut.
  const others = symbols.visible.filter(
    ({ symbolId, file }) => symbolId || file !== view.view?.path,
  );
  const taken = namesIn(graftec);
  for (const { name } of [...others, ...arriving]) taken.add(name.toLowerCase());
  const loose = chained(clips.map((clip) => renewed(clip, newId, taken)));
  if (view.drawing.chart.elements.length + loose.elements.length + 2 > MAX_ELEMENTS) {
    throw new Error(`An SB may have at most ${MAX_ELEMENTS} steps and transitions.`);
  }

  const adopted = adoptSymbols(view, { pages: fuplaIn(loose.elements), symbols: arriving });
  const elements = withFupla(loose.elements, adopted.pages);
  const chart = insertSequence(view.drawing, { after }, { ...loose, elements });
  const definitions = clips[0]?.definitions ?? [];
  view.edit((now) => withChart(withDefinitions(now, { definitions }), chart));
  warnOfDiffering(adopted.differing);

  const [first, last] = [0, -1].map((end) => view.layout.shownIn.get(elements.at(end)?.id ?? ''));
  view.select(first?.id);
  if (last) view.selectUpTo(last.id);
  view.revealSelection();
}

function chained(sequences: LooseSequence[]): LooseSequence {
  return sequences.reduce((whole, next) => {
    const after = whole.elements.at(-1);
    const chart = { id: '', name: '', ...whole };
    return after ? insertSequence({ chart, pageId: undefined, newId }, { after }, next) : next;
  });
}

export function fuplaIn(elements: Element[]): Page[] {
  return elements.flatMap(({ fupla }) => fupla ?? []);
}

function withFupla(elements: Element[], pages: Page[]): Element[] {
  const byId = new Map(pages.map((page) => [page.id, page]));
  return elements.map((element) => ({ ...element, fupla: byId.get(element.id) }));
}
