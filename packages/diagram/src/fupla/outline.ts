import { type Block, type Fupla, type Page, pagesOf } from '@pcd/model/fupla';
import { copyOf, fboxNames } from './copies';

export function blankPage(id: string): Page {
  return { id, name: '', items: [], wires: [] };
}

export function blockOf({ blocks }: Fupla, pageId: string | undefined): Block | undefined {
  return blocks.find(({ pages }) => pages.some(({ id }) => id === pageId));
}

export function withBlock(fupla: Fupla, block: Block): Fupla {
  const isNew = !fupla.blocks.some(({ id }) => id === block.id);
  const blocks = fupla.blocks.map((other) => (other.id === block.id ? block : other));
  return { ...fupla, blocks: isNew ? [...blocks, block] : blocks };
}

export function withoutBlock(fupla: Fupla, blockId: string): Fupla {
  return { ...fupla, blocks: fupla.blocks.filter(({ id }) => id !== blockId) };
}

export function withoutPage(fupla: Fupla, pageId: string): Fupla {
  const blocks = fupla.blocks.map((block) => ({
    ...block,
    pages: block.pages.filter(({ id }) => id !== pageId),
  }));
  return { ...fupla, blocks };
}

/** A place among the pages of a block. */
export interface Slot {
  blockId: string;
  index: number;
}

export function slotOf(fupla: Fupla, pageId: string, offset: number = 0): Slot | undefined {
  const block = blockOf(fupla, pageId);
  return (
    block && { blockId: block.id, index: block.pages.findIndex(({ id }) => id === pageId) + offset }
  );
}

export function withPagesAt(fupla: Fupla, { blockId, index }: Slot, pages: Page[]): Fupla {
  const block = fupla.blocks.find(({ id }) => id === blockId);
  if (!block) return fupla;
  return withBlock(fupla, { ...block, pages: block.pages.toSpliced(index, 0, ...pages) });
}

/** The index counts the pages without this one. */
export function pageMovedTo(fupla: Fupla, pageId: string, slot: Slot): Fupla {
  const page = pagesOf(fupla).find(({ id }) => id === pageId);
  if (!page || !fupla.blocks.some(({ id }) => id === slot.blockId)) return fupla;
  return withPagesAt(withoutPage(fupla, pageId), slot, [page]);
}

export function blockMovedBy(fupla: Fupla, blockId: string, step: number): Fupla {
  const from = fupla.blocks.findIndex(({ id }) => id === blockId);
  const block = fupla.blocks[from];
  if (!block) return fupla;
  const { blocks } = withoutBlock(fupla, blockId);
  return { ...fupla, blocks: blocks.toSpliced(Math.max(0, from + step), 0, block) };
}

export function copyOfPage(fupla: Fupla, page: Page, newId: () => string): Page {
  return { ...page, ...copyOf(page, newId, fboxNames(pagesOf(fupla))), id: newId() };
}
