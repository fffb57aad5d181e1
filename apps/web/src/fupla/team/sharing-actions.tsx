import { slotOf } from '@pcd/diagram';
import type { Page } from '@pcd/model/fupla';
import { BookPlus, LayoutTemplate, Library, PackagePlus } from 'lucide-react';
import { attempt } from '../../api/api';
import type { Action } from '../../ui/menu';
import { checkedClipOf } from '../clip';
import type { Diagram } from '../diagram';
import { showTemplates } from '../templates/insert-template';
import { SaveTemplate } from '../templates/save-template';
import { showLibraries } from './libraries-dialog';
import { PageFBox } from './page-fbox';

/** Those that bring the organisation's work into a file. Templates go after the page that is shown. */
export function libraryActions(diagram: Diagram): Action[] {
  const slot = (): ReturnType<typeof slotOf> => {
    const { fupla, page } = diagram.state;
    const [first] = fupla.blocks;
    return slotOf(fupla, page?.id ?? '', 1) ?? (first && { blockId: first.id, index: 0 });
  };
  const insert = (): void => {
    const place = slot();
    if (place) showTemplates(diagram, place);
  };
  if (!diagram.session.rights.maySeeShared) return [];
  return [
    {
      label: 'Insert template',
      icon: LayoutTemplate,
      isEnabled: slot() !== undefined,
      run: insert,
    },
    { label: 'Team libraries', icon: Library, run: () => showLibraries(diagram) },
  ];
}

/** Those that share a page with the organisation. */
export function sharingActions(diagram: Diagram, page: Page): Action[] {
  const { showDialog, rights } = diagram.session;
  if (!rights.mayChangeShared) return [];
  return [
    {
      label: 'Save as template',
      icon: BookPlus,
      run: () => showDialog(<SaveTemplate diagram={diagram} page={page} />),
    },
    {
      label: 'Make an FBox',
      icon: PackagePlus,
      run: () => void attempt(() => showDialog(<PageFBox clip={checkedClipOf(diagram, [page])} />)),
    },
  ];
}
