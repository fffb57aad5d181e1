import type { DiagramPlace } from '@pcd/compiler';
import { typeOfFBox } from '@pcd/compiler/fupla';
import { type Fupla, referencesOf } from '@pcd/model/fupla';

/** What can be read on a diagram, each with its place. */
export function* textsOf({
  blocks,
  definitions,
}: Fupla): Generator<[text: string, DiagramPlace, title: string]> {
  const joined = (...parts: (string | undefined)[]): string =>
    parts.filter(Boolean).join(' · ').replaceAll('\n', ' ');
  let pageNumber = 0;
  for (const { id: blockId, type, name, comment, condition, pages } of blocks) {
    yield [joined(`${type} ${name}`, comment, condition?.text), { blockId }, `${type} ${name}`];
    for (const { id: pageId, name, comment, condition, items } of pages) {
      const title = `page ${++pageNumber}`;
      yield [joined(name, comment, condition?.text), { blockId, pageId }, title];
      for (const item of items) {
        const own =
          item.kind === 'fbox'
            ? [typeOfFBox(item, definitions)?.name ?? item.type, item.name]
            : [item.kind === 'comment' ? item.text : undefined];
        const symbols = referencesOf(item).map(({ text }) => text);
        yield [joined(...own, ...symbols), { blockId, pageId, itemId: item.id }, title];
      }
    }
  }
}
