import type { Outputs } from '@pcd/api/router';
import type { TemplateContent, TemplateKind } from '@pcd/model/fupla';
import { useQuery } from '@tanstack/react-query';
import { Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, attempt, client } from '../api/api';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Fault, SearchField } from '../ui/form';
import { Empty, Heading, timeOf } from '../ui/parts';
import { useSession } from '../workbench/session';
import { AboutForm, refreshTemplates } from './about-form';

type Template = Outputs['templates']['list'][number];

const SOURCES: Record<TemplateKind, string> = { fupla: 'a page', graftec: 'a selected sequence' };

interface Props {
  kind: TemplateKind;
  onChoose(name: string, content: TemplateContent): void;
}

export function TemplateBrowser({ kind, onChoose }: Props): ReactNode {
  const session = useSession();
  const { organisationId } = session.project;
  const { data, error } = useQuery(api.templates.list.queryOptions({ organisationId, kind }));
  const [filter, setFilter] = useState('');
  const [renamed, setRenamed] = useState<Template>();
  const shown = (data ?? []).filter(({ group, name, comment }) =>
    `${group} ${name} ${comment}`.toLowerCase().includes(filter.trim().toLowerCase()),
  );

  if (renamed) {
    return (
      <Modal title={`Rename ${renamed.name}`} onClose={() => setRenamed(undefined)}>
        <AboutForm
          kind={kind}
          about={renamed}
          submitLabel="Rename"
          onSubmit={async (about) => {
            await client.templates.describe.mutate({
              organisationId,
              templateId: renamed.id,
              ...about,
            });
            setRenamed(undefined);
          }}
        />
      </Modal>
    );
  }
  return (
    <Modal
      isWide
      title="Templates"
      lead="Shared within the organisation."
      onClose={session.showDialog}
    >
      <SearchField
        label="Filter templates"
        className="w-full"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <Fault error={error} />
      {[...new Set(shown.map(({ group }) => group))].map((group) => (
        <section key={group} className="mt-4">
          <Heading>{group || 'Without a group'}</Heading>
          <ul>
            {shown
              .filter((each) => each.group === group)
              .map((template) => (
                <Entry
                  key={template.id}
                  {...{ template, onChoose }}
                  onRename={() => setRenamed(template)}
                />
              ))}
          </ul>
        </section>
      ))}
      {data && shown.length === 0 && (
        <Empty
          text={
            data.length > 0
              ? 'No template has that in its group, name or comment.'
              : `There are no templates yet. Choose Save as template in the menu of ${SOURCES[kind]}.`
          }
        />
      )}
    </Modal>
  );
}

interface EntryProps extends Pick<Props, 'onChoose'> {
  template: Template;
  onRename(): void;
}

function Entry({ template, onChoose, onRename }: EntryProps): ReactNode {
  const { id: templateId, name, comment, authorName, createdAt } = template;
  const which = { organisationId: useSession().project.organisationId, templateId };
  const disabled = !useSession().rights.mayChangeShared;
  const [isAsking, setAsking] = useState(false);
  const choose = async (): Promise<void> => onChoose(name, await client.templates.get.query(which));
  const remove = (): Promise<void> => client.templates.remove.mutate(which).then(refreshTemplates);

  return (
    <li className="flex items-center gap-1.5 border-b py-2">
      <div className="min-w-0 grow wrap-anywhere">
        <b className="font-medium">{name}</b> <span className="text-muted">{comment}</span>
        <p className="text-xs text-muted">
          {authorName}, {timeOf(createdAt)}
        </p>
      </div>
      {isAsking ? (
        <>
          <Button className="text-danger" onClick={() => void attempt(remove)}>
            Delete for everyone
          </Button>
          <Button autoFocus onClick={() => setAsking(false)}>
            Keep
          </Button>
        </>
      ) : (
        <>
          <Button
            look="quiet"
            icon={Pencil}
            aria-label={`Rename ${name}`}
            disabled={disabled}
            onClick={onRename}
          />
          <Button
            look="quiet"
            icon={Trash2}
            aria-label={`Delete ${name}`}
            disabled={disabled}
            onClick={() => setAsking(true)}
          />
          <Button aria-label={`Insert ${name}`} onClick={() => void attempt(choose)}>
            Insert
          </Button>
        </>
      )}
    </li>
  );
}
