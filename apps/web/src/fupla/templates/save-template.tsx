import { type Page, pagesOf, pageTitle, type TemplateContent } from '@pcd/model/fupla';
import { type ReactNode, useState } from 'react';
import { SaveDialog } from '../../templates/save-dialog';
import { Tick } from '../../ui/form';
import { checkedClipOf } from '../clip';
import { type Diagram, useDiagram } from '../diagram';

export function SaveTemplate({ diagram, page }: { diagram: Diagram; page: Page }): ReactNode {
  const fupla = useDiagram(diagram, (state) => state.fupla);
  const [ids, setIds] = useState([page.id]);

  function contentOf(): TemplateContent {
    const pages = pagesOf(fupla).filter(({ id }) => ids.includes(id));
    return { kind: 'fupla', clip: checkedClipOf(diagram, pages) };
  }

  return (
    <SaveDialog kind="fupla" name={page.name} contentOf={contentOf}>
      <fieldset className="min-w-0">
        <legend className="mb-1 font-medium">Pages</legend>
        <div className="flex max-h-36 flex-col gap-2 overflow-auto rounded-md border p-2">
          {pagesOf(fupla).map((each) => (
            <Tick
              key={each.id}
              label={pageTitle(fupla, each)}
              checked={ids.includes(each.id)}
              onChange={({ target }) =>
                setIds(target.checked ? [...ids, each.id] : ids.filter((id) => id !== each.id))
              }
            />
          ))}
        </div>
      </fieldset>
    </SaveDialog>
  );
}
