import {
  blankPage,
  blockMovedBy,
  copyOfPage,
  pageMovedTo,
  type Slot,
  slotOf,
  withBlock,
  withoutBlock,
  withoutPage,
  withPagesAt,
} from '@pcd/diagram';
import { type Block, BLOCK_TYPES, type Fupla, mapPages, type Page } from '@pcd/model/fupla';
import {
  ArrowDown,
  ArrowUp,
  Ban,
  CopyPlus,
  FilePlus,
  Play,
  Plus,
  SlidersHorizontal,
  Trash2,
} from 'lucide-react';
import type { Action } from '../ui/menu';
import { type Diagram, newId } from './diagram';
import { libraryActions, sharingActions } from './team/sharing-actions';

const FIRST_NAMES = { COB: 'Cycle', PB: 'Program', FB: 'Function', XOB: 'Exception' };
const COLD_START_XOB = 16;

export function changePage(diagram: Diagram, id: string, fields: Partial<Page>): void {
  diagram.edit((fupla) =>
    mapPages(fupla, (page) => (page.id === id ? { ...page, ...fields } : page)),
  );
}

export function changeBlock(diagram: Diagram, id: string, fields: Partial<Block>): void {
  diagram.edit((fupla) => {
    const block = fupla.blocks.find((each) => each.id === id);
    return block ? withBlock(fupla, { ...block, ...fields }) : fupla;
  });
}

function showProperties(diagram: Diagram, place: { blockId: string } | { pageId: string }): void {
  diagram.editor.select({ items: new Set(), wires: new Set() });
  diagram.goTo(place);
  diagram.session.store.setState({ sideTab: 'properties' });
}

function addBlock(diagram: Diagram, type: Block['type']): void {
  const taken = new Set(diagram.state.fupla.blocks.map(({ name }) => name.toLowerCase()));
  let number = 1;
  while (taken.has(`${FIRST_NAMES[type]}${number}`.toLowerCase())) number++;
  const page = blankPage(newId());
  const block: Block = {
    id: newId(),
    type,
    name: `${FIRST_NAMES[type]}${number}`,
    scope: 'local',
    pages: [page],
    ...(type === 'XOB' && { number: COLD_START_XOB }),
  };
  diagram.edit((fupla) => withBlock(fupla, block));
  diagram.showPage(page.id);
  showProperties(diagram, { blockId: block.id });
}

/** By default after the page that is shown. */
export function addPage(diagram: Diagram, slot?: Slot, page: Page = blankPage(newId())): void {
  const { fupla, page: shown } = diagram.state;
  const [first] = fupla.blocks;
  const place =
    slot ?? slotOf(fupla, shown?.id ?? '', 1) ?? (first && { blockId: first.id, index: 0 });
  if (!place) return addBlock(diagram, 'COB');
  diagram.edit((now) => withPagesAt(now, place, [page]));
  diagram.showPage(page.id);
}

function remove(diagram: Diagram, what: string, change: (fupla: Fupla) => Fupla): void {
  diagram.edit(change);
  diagram.offerUndo(`${what} is deleted.`);
}

function editing({ state }: Diagram, actions: Action[]): Action[] {
  return state.isReadOnly ? [] : actions;
}

export function fileActions(diagram: Diagram): Action[] {
  return editing(diagram, [
    { label: 'New page', icon: FilePlus, run: () => addPage(diagram) },
    ...BLOCK_TYPES.map((type) => ({
      label: `New ${type}`,
      icon: Plus,
      run: () => addBlock(diagram, type),
    })),
    ...libraryActions(diagram),
  ]);
}

export function blockActions(diagram: Diagram, { id, type, name, pages }: Block): Action[] {
  const { blocks } = diagram.state.fupla;
  const move = (step: number) => (): void => diagram.edit((fupla) => blockMovedBy(fupla, id, step));
  return [
    {
      label: 'Properties',
      icon: SlidersHorizontal,
      run: () => showProperties(diagram, { blockId: id }),
    },
    ...editing(diagram, [
      {
        label: 'New page',
        icon: FilePlus,
        run: () => addPage(diagram, { blockId: id, index: pages.length }),
      },
      { label: 'Move up', icon: ArrowUp, isEnabled: blocks[0]?.id !== id, run: move(-1) },
      { label: 'Move down', icon: ArrowDown, isEnabled: blocks.at(-1)?.id !== id, run: move(1) },
      {
        label: 'Delete',
        icon: Trash2,
        run: () => remove(diagram, `${type} ${name}`, (fupla) => withoutBlock(fupla, id)),
      },
    ]),
  ];
}

export function pageActions(diagram: Diagram, page: Page): Action[] {
  const { fupla } = diagram.state;
  const { id, disabled } = page;
  const slot = (offset: number): Slot | undefined => slotOf(fupla, id, offset);
  const move = (label: string, icon: Action['icon'], step: 1 | -1): Action => {
    const target = nextSlot(fupla, id, step);
    const run = (): void => target && diagram.edit((now) => pageMovedTo(now, id, target));
    return { label, icon, isEnabled: target !== undefined, run };
  };
  return [
    {
      label: 'Properties',
      icon: SlidersHorizontal,
      run: () => showProperties(diagram, { pageId: id }),
    },
    ...sharingActions(diagram, page),
    ...editing(diagram, [
      { label: 'New page before', icon: FilePlus, run: () => addPage(diagram, slot(0)) },
      { label: 'New page after', icon: FilePlus, run: () => addPage(diagram, slot(1)) },
      {
        label: 'Duplicate',
        icon: CopyPlus,
        run: () => addPage(diagram, slot(1), copyOfPage(fupla, page, newId)),
      },
      move('Move up', ArrowUp, -1),
      move('Move down', ArrowDown, 1),
      {
        label: disabled ? 'Enable' : 'Disable',
        icon: disabled ? Play : Ban,
        run: () => changePage(diagram, id, { disabled: disabled ? undefined : true }),
      },
      {
        label: 'Delete',
        icon: Trash2,
        run: () => remove(diagram, page.name || 'The page', (now) => withoutPage(now, id)),
      },
    ]),
  ];
}

/** Past the end of its block, a page goes into the next one. */
function nextSlot(fupla: Fupla, pageId: string, step: 1 | -1): Slot | undefined {
  const slot = slotOf(fupla, pageId, step);
  const at = fupla.blocks.findIndex(({ id }) => id === slot?.blockId);
  if (slot && fupla.blocks[at]?.pages[slot.index]) return slot;
  const block = fupla.blocks[at + step];
  return block && { blockId: block.id, index: step > 0 ? 0 : block.pages.length };
}
