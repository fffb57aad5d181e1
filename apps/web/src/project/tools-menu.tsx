import type { Outputs } from '@pcd/api/router';
import { fillToolLink, toolLinkSchema } from '@pcd/model';
import { useQuery } from '@tanstack/react-query';
import { ExternalLink, Pencil, Settings2, Trash2, Wrench } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, attempt, client, queryClient } from '../api/api';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Fault, Field, Form } from '../ui/form';
import { type Action, Menu, MenuActions, MenuHeading } from '../ui/menu';
import { activeDevice, useRights, useSession, useWorkbench } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';

type Link = Outputs['tools']['list'][number];

export function ToolsMenu(): ReactNode {
  return (
    <Menu trigger={<Button icon={Wrench} aria-label="Tools" title="Tools" />}>
      <MenuHeading>Tools</MenuHeading>
      <ToolItems />
    </Menu>
  );
}

/** Apart from the menu, so that the links are fetched each time that it opens, and only then. */
function ToolItems(): ReactNode {
  return <MenuActions actions={useToolActions()} />;
}

export function useToolActions(): Action[] {
  const { showDialog } = useSession();
  const { name: project, organisationId } = useProjectInfo();
  const device = useWorkbench(activeDevice);
  const { maySeeShared: enabled, mayChangeShared } = useRights();
  const { data: links = [] } = useQuery(
    api.tools.list.queryOptions({ organisationId }, { enabled }),
  );
  const values = { project, device: device?.name, controller: device?.controller };

  return [
    ...links.map(({ name, url }) => {
      const address = fillToolLink(url, values);
      return {
        label: name,
        icon: ExternalLink,
        isEnabled: address !== undefined,
        run: () => void window.open(address, '_blank', 'noopener,noreferrer'),
      };
    }),
    {
      label: 'Customise the Tools menu',
      icon: Settings2,
      isEnabled: mayChangeShared,
      run: () => showDialog(<ToolsDialog />),
    },
  ];
}

function ToolsDialog(): ReactNode {
  const { showDialog } = useSession();
  const { organisationId } = useProjectInfo();
  const { data: links = [], error } = useQuery(api.tools.list.queryOptions({ organisationId }));
  // A new key gives a fresh form.
  const [form, setForm] = useState<{ key: number; link?: Link }>({ key: 0 });
  const edit = (link?: Link): void => setForm(({ key }) => ({ key: key + 1, link }));
  const refresh = (): Promise<void> => queryClient.invalidateQueries(api.tools.pathFilter());

  async function save(field: (name: string) => string): Promise<void> {
    const link = {
      organisationId,
      ...toolLinkSchema.parse({ name: field('name'), url: field('url') }),
    };
    if (form.link) await client.tools.change.mutate({ ...link, linkId: form.link.id });
    else await client.tools.add.mutate(link);
    await refresh();
    edit();
  }

  async function remove({ id }: Link): Promise<void> {
    await client.tools.remove.mutate({ organisationId, linkId: id });
    await refresh();
    if (form.link?.id === id) edit();
  }

  return (
    <Modal
      title="Customise the Tools menu"
      lead="Everyone in your organisation has these links, in every project."
      onClose={showDialog}
    >
      <ul className="mb-4 divide-y rounded-lg border empty:hidden">
        {links.map((link) => (
          <li key={link.id} className="flex items-center gap-2 py-1 pr-1 pl-3">
            <span className="max-w-1/3 shrink-0 truncate font-medium">{link.name}</span>
            <span className="grow truncate text-muted">{link.url}</span>
            <Button
              look="quiet"
              icon={Pencil}
              aria-label={`Change ${link.name}`}
              onClick={() => edit(link)}
            />
            <Button
              look="quiet"
              icon={Trash2}
              aria-label={`Remove ${link.name}`}
              onClick={() => void attempt(() => remove(link))}
            />
          </li>
        ))}
      </ul>
      <Fault error={error} />
      <Form key={form.key} submitLabel={form.link ? 'Change link' : 'Add link'} onSubmit={save}>
        <Field
          label="Name"
          name="name"
          defaultValue={form.link?.name}
          autoComplete="off"
          autoFocus
        />
        <Field
          label="Address"
          name="url"
          defaultValue={form.link?.url}
          placeholder="https://wiki.example/{project}/{device}"
          hint="{project}, {device} and {controller} stand for the project's name, and the active device's name and type."
          autoComplete="off"
        />
      </Form>
    </Modal>
  );
}
