import type { DiagramPlace } from '@pcd/compiler';
import { typeOfFBox } from '@pcd/compiler/fupla';
import { type Definition, type Fupla, type Item, referencesOf } from '@pcd/model/fupla';
import { type Graftec, Structure } from '@pcd/model/graftec';

/** Something that can be read on a diagram, with its place, and that place in words. */
export type DiagramText = [text: string, DiagramPlace, title: string];

export function* textsOfFupla({ blocks, definitions }: Fupla): Generator<DiagramText> {
  let pageNumber = 0;
  for (const { id: blockId, type, name, comment, condition, pages } of blocks) {
    yield [joined(`${type} ${name}`, comment, condition?.text), { blockId }, `${type} ${name}`];
    for (const { id: pageId, name, comment, condition, items } of pages) {
      const title = `page ${++pageNumber}`;
      yield [joined(name, comment, condition?.text), { blockId, pageId }, title];
      for (const item of items) {
        yield [textOf(item, definitions), { blockId, pageId, itemId: item.id }, title];
      }
    }
  }
}

/** The name of a folded page leads to the first element in it. */
export function* textsOfGraftec({ charts, definitions }: Graftec): Generator<DiagramText> {
  for (const chart of charts) {
    const chartTitle = `SB ${chart.name}`;
    yield [joined(chartTitle, chart.comment), { blockId: chart.id }, chartTitle];
    const structure = Structure.of(chart);
    const unseen = new Map(chart.pages.map((page) => [page.id, page]));
    for (const element of structure.elements) {
      const place = { blockId: chart.id, pageId: element.id };
      const title = `${chartTitle}, ${structure.titleOf(element)}`;
      let page = unseen.get(element.pageId ?? '');
      for (; page && unseen.delete(page.id); page = unseen.get(page.parentId ?? '')) {
        yield [page.name, place, title];
      }
      yield [joined(element.name, element.comment), place, title];
      for (const [index, code] of (element.il?.split('\n') ?? []).entries()) {
        yield [code, { ...place, line: index + 1 }, `${title}, line ${index + 1}`];
      }
      for (const item of element.fupla?.items ?? []) {
        yield [textOf(item, definitions), { ...place, itemId: item.id }, title];
      }
    }
  }
}

function textOf(item: Item, definitions: Definition[]): string {
  const own =
    item.kind === 'fbox'
      ? [typeOfFBox(item, definitions)?.name ?? item.type, item.name]
      : [item.kind === 'comment' ? item.text : undefined];
  return joined(...own, ...referencesOf(item).map(({ text }) => text));
}

function joined(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' · ').replaceAll('\n', ' ');
}
