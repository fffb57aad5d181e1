import { isSame } from '@pcd/model';
import { type Chart, type Element, type Graftec, tidied } from '@pcd/model/graftec';
import type { Change } from '../compare/change';
import { codePageOf, compareChart } from '../compare/compare-graftec';
import { byId } from '../contents';
import { ItemWords } from '../forms/fupla-forms';
import { CHART_FORM, CHART_PAGE_FORM, elementForm } from '../forms/graftec-forms';
import { mergeDefinitions, mergePage } from './merge-fupla';
import { mergeFields, mergeRows, plainly, rulesOf, tell } from './merge-rows';
import { mergeText } from './merge-text';
import { mapSides, type Merger, otherSide, type Side, SIDES, type Sides } from './merger';

export function mergeGraftec(merger: Merger, files: Sides<Graftec>): Graftec {
  const words = new ItemWords(mergeDefinitions(merger, files));
  const lists = mapSides(files, ({ charts }) => charts);
  const charts = mergeRows<Chart>(merger, lists, {
    title: CHART_FORM.title,
    merge: (within, sides) => mergeChart(within, sides, words),
    changes: (before, after) => changesOf(before, after, words),
    order: 'Order of the blocks',
  });
  return { charts, definitions: words.definitions };
}

function changesOf(before: Chart, after: Chart, words: ItemWords): Change[] {
  return compareChart({ row: after, before, after }, words)[0]?.changes ?? [];
}

function mergeChart(merger: Merger, charts: Sides<Chart>, words: ItemWords): Chart {
  const tables = mapSides(charts, ({ elements }) => byId(elements));
  const form = elementForm([charts.main, charts.draft]);
  const sideOf = chooseSequences(merger, charts, tables, words);

  const ids = new Set([...tables.main.keys(), ...tables.draft.keys()]);
  const elements = [...ids].flatMap((id): Element | [] => {
    const { base, main, draft } = mapSides(tables, (table) => table.get(id));
    const chosen = tables[sideOf.get(id) ?? 'main'].get(id);
    if (!chosen || !base || !main || !draft) return chosen ?? [];
    const sides = { base, main, draft };
    const merged =
      plainly(sides)?.merged ??
      mergeElement(merger.within(id, form.title(main)), sides, charts, words);
    return { ...merged, next: chosen.next, leadsBack: chosen.leadsBack };
  });

  const lists = mapSides(charts, ({ pages }) => pages);
  const pages = mergeRows(merger, lists, rulesOf(CHART_PAGE_FORM));
  return tidied({ ...mergeFields(merger, charts, CHART_FORM), elements, pages });
}

function mergeElement(
  merger: Merger,
  sides: Sides<Element>,
  charts: Sides<Chart>,
  words: ItemWords,
): Element {
  const il = mergeText(
    merger,
    mapSides(sides, (element) => element.il ?? ''),
  );
  const page = mergePage(merger, mapSides(sides, codePageOf), words);
  return {
    ...mergeFields(merger, sides, elementForm([charts.main])),
    il: il || undefined,
    fupla: page.items.length > 0 ? page : undefined,
  };
}

/**
 * Says for each element whose links it takes. Links that hang together come from one side, as a mix
 * could leave a branch open. Where both sides rebuilt one stretch, someone has to choose.
 */
function chooseSequences(
  merger: Merger,
  charts: Sides<Chart>,
  tables: Sides<Map<string, Element>>,
  words: ItemWords,
): Map<string, Side> {
  const linksOf = (side: keyof typeof tables, id: string): unknown => {
    const element = tables[side].get(id);
    // Both sides may have brought back one element, and then given it different code.
    if (!tables.base.has(id)) return element;
    return element && [element.next, element.leadsBack];
  };
  const changes = {
    main: changesOf(charts.base, charts.main, words),
    draft: changesOf(charts.base, charts.draft, words),
  };
  const edited = { main: editedIds(changes.main), draft: editedIds(changes.draft) };
  const isRebuilt = (side: Side, id: string): boolean =>
    !isSame(linksOf('base', id), linksOf(side, id)) ||
    (edited[side].has(id) && !tables[otherSide(side)].has(id));

  const ids = [...new Set(Object.values(tables).flatMap((table) => [...table.keys()]))];
  const links = ids
    .filter((id) => SIDES.some((side) => isRebuilt(side, id)))
    .map((id) => [id, ...Object.values(tables).flatMap((table) => table.get(id)?.next ?? [])]);

  const sideOf = new Map<string, Side>();
  for (const stretch of connected(links)) {
    const members = [...stretch].sort();
    const [only = 'main', second] = SIDES.filter((side) =>
      members.some((id) => isRebuilt(side, id)),
    );
    let side = only;
    if (second && members.some((id) => !isSame(linksOf('main', id), linksOf('draft', id)))) {
      const told = (each: Side): string =>
        tell(changes[each].filter(({ itemId = '' }) => stretch.has(itemId)));
      const values = mapSides(tables, (table) => members.map((id) => table.get(id)));
      side = merger
        .within('sequence', 'Sequence')
        .choose(values, { main: told('main'), draft: told('draft') });
    }
    for (const id of members) sideOf.set(id, side);
  }
  return sideOf;
}

function editedIds(changes: Change[]): Set<string | undefined> {
  return new Set(changes.filter(({ kind }) => kind !== 'moved').map(({ itemId }) => itemId));
}

/** Joins the lists that share a member. */
function connected(lists: string[][]): Set<Set<string>> {
  const groups = new Map<string, Set<string>>();
  for (const list of lists) {
    const [largest = new Set<string>(), ...others] = [
      ...new Set(list.map((id) => groups.get(id) ?? new Set([id]))),
    ].sort((a, b) => b.size - a.size);
    for (const id of [...list, ...others.flatMap((group) => [...group])]) {
      groups.set(id, largest.add(id));
    }
  }
  return new Set(groups.values());
}
