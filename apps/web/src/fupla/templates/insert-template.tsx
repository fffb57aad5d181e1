import { copiesOfClip, type CopySettings, type PlannedRow, rowsOfClip } from '@pcd/compiler/fupla';
import { type Slot, withPagesAt } from '@pcd/diagram';
import { type Clip, type Page, pagesOf } from '@pcd/model/fupla';
import { type ReactNode, useMemo, useState } from 'react';
import { CopiesDialog } from '../../templates/copies-dialog';
import { TemplateBrowser } from '../../templates/template-browser';
import { useDestination } from '../../templates/use-destination';
import { CELL_LOOK } from '../../templates/whole-number';
import { Tick } from '../../ui/form';
import { adoptSymbols, withDefinitions } from '../clip';
import { type Diagram, newId, useDiagram } from '../diagram';

const MAX_PAGES = 1000;

export function showTemplates(diagram: Diagram, slot: Slot): void {
  const { showDialog } = diagram.session;
  showDialog(
    <TemplateBrowser
      kind="fupla"
      onChoose={(name, { kind, clip }) =>
        kind === 'fupla' && showDialog(<InsertTemplate {...{ diagram, slot, name, clip }} />)
      }
    />,
  );
}

interface Props {
  diagram: Diagram;
  slot: Slot;
  name: string;
  clip: Clip;
}

function InsertTemplate({ diagram, slot, name, clip }: Props): ReactNode {
  const { showDialog } = diagram.session;
  const [pages, setPages] = useState(clip.pages);
  const rows = useMemo(() => rowsOfClip(clip), [clip]);
  const { fupla, symbols } = useDiagram(diagram, (state) => state);
  const code = useMemo(
    () => ({ visible: symbols.visible, pages: pagesOf(fupla), ilUses: [] }),
    [fupla, symbols],
  );
  const destination = useDestination(code);
  const change = (index: number, fields: Partial<Page>): void =>
    setPages(pages.map((page, at) => (at === index ? { ...page, ...fields } : page)));

  function insert(plan: PlannedRow[], settings: CopySettings): void {
    if (pages.length * settings.copies > MAX_PAGES)
      throw new Error(`Insert at most ${MAX_PAGES} pages at a time.`);
    if (
      diagram.state.isReadOnly ||
      !diagram.state.fupla.blocks.some(({ id }) => id === slot.blockId)
    )
      throw new Error('The block has meanwhile been deleted, or made read-only.');
    const copies = adoptSymbols(
      diagram,
      copiesOfClip({ ...clip, pages }, plan, settings, newId),
    ).pages;
    diagram.edit((now) => withPagesAt(withDefinitions(now, clip), slot, copies));
    diagram.showPage(copies[0]?.id ?? '');
    showDialog();
    setTimeout(() => diagram.focus());
  }

  return (
    <CopiesDialog {...{ name, rows, destination }} onInsert={insert}>
      {pages.map((page, index) => {
        const { condition } = clip.pages[index] ?? {};
        return (
          <div key={page.id} className="flex items-center gap-3 whitespace-nowrap">
            <span className="w-20 shrink-0 font-medium">Page {index + 1}</span>
            <input
              aria-label={`Name of page ${index + 1}`}
              placeholder="Name"
              className={CELL_LOOK}
              maxLength={100}
              value={page.name}
              onChange={({ target }) => change(index, { name: target.value })}
            />
            {condition && (
              <Tick
                label={`Only while ${condition.text}`}
                checked={page.condition !== undefined}
                onChange={({ target }) =>
                  change(index, { condition: target.checked ? condition : undefined })
                }
              />
            )}
          </div>
        );
      })}
    </CopiesDialog>
  );
}
