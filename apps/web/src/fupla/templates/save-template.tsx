import { pageTitle } from '@pcd/diagram';
import { type Page, pagesOf, type TemplateAbout } from '@pcd/model/fupla';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { client } from '../../api/api';
import { Modal } from '../../ui/dialog';
import { Tick } from '../../ui/form';
import { checkedClipOf } from '../clip';
import { type Diagram, useDiagram } from '../diagram';
import { AboutForm } from './about-form';

export function SaveTemplate({ diagram, page }: { diagram: Diagram; page: Page }): ReactNode {
  const { session } = diagram;
  const fupla = useDiagram(diagram, (state) => state.fupla);
  const [ids, setIds] = useState([page.id]);

  async function save(about: TemplateAbout): Promise<void> {
    const { organisationId } = session.project;
    const clip = checkedClipOf(
      diagram,
      pagesOf(fupla).filter(({ id }) => ids.includes(id)),
    );
    await client.templates.save.mutate({
      organisationId,
      ...about,
      content: { kind: 'fupla', clip },
    });
    session.showDialog();
    toast(`The template ${about.name} is saved.`);
  }

  return (
    <Modal
      title="Save as template"
      lead="Everyone in the organisation can insert these pages, with their symbols, into any project."
      onClose={session.showDialog}
    >
      <AboutForm
        kind="fupla"
        about={{ group: '', name: page.name, comment: '' }}
        submitLabel="Save template"
        onSubmit={save}
      >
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
      </AboutForm>
    </Modal>
  );
}
