import { Building2, Check, ChevronDown, DoorOpen, Pencil, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Me, refreshAll } from '../accounts/signed-in';
import { client } from '../api/api';
import { Button } from '../ui/button';
import { Field } from '../ui/form';
import { FormModal } from '../ui/form-modal';
import { Menu, MenuActions, MenuHeading, MenuSeparator } from '../ui/menu';
import { chooseOrganisation, type Organisation } from './chosen-organisation';

export function OrganisationMenu({ me, chosen }: { me: Me; chosen: Organisation }): ReactNode {
  const [task, setTask] = useState<'create' | 'rename' | 'leave'>();
  const { id: organisationId, name, role } = chosen;
  const { organisations } = client;
  const onClose = (): void => setTask(undefined);

  async function create(name: string): Promise<void> {
    const made = await organisations.create.mutate({ name });
    await refreshAll();
    chooseOrganisation(made.organisationId);
  }
  return (
    <>
      <Menu
        trigger={
          <Button look="quiet" title="Your organisations" className="min-w-0 shrink!">
            <span className="truncate">{name}</span> <ChevronDown size={14} className="shrink-0" />
          </Button>
        }
      >
        <MenuHeading>Your organisations</MenuHeading>
        <MenuActions
          actions={me.organisations.map(({ id, name }) => ({
            label: name,
            icon: id === organisationId ? Check : Building2,
            run: () => chooseOrganisation(id),
          }))}
        />
        <MenuSeparator />
        <MenuActions
          actions={[
            {
              label: 'New organisation',
              icon: Plus,
              isEnabled: me.organisations.some((each) => each.role !== 'guest'),
              run: () => setTask('create'),
            },
            {
              label: 'Rename',
              icon: Pencil,
              isEnabled: role === 'admin',
              run: () => setTask('rename'),
            },
            { label: 'Leave', icon: DoorOpen, run: () => setTask('leave') },
          ]}
        />
      </Menu>
      {task === 'create' && (
        <FormModal
          title="New organisation"
          lead="It has projects, sites and people of its own. You become its admin."
          submitLabel="Create organisation"
          onSubmit={(field) => create(field('name'))}
          onClose={onClose}
        >
          <Field label="Name" name="name" maxLength={100} autoComplete="off" />
        </FormModal>
      )}
      {task === 'rename' && (
        <FormModal
          title={`Rename ${name}`}
          submitLabel="Rename"
          onSubmit={(field) =>
            organisations.rename.mutate({ organisationId, name: field('name') }).then(refreshAll)
          }
          onClose={onClose}
        >
          <Field label="Name" name="name" defaultValue={name} maxLength={100} autoComplete="off" />
        </FormModal>
      )}
      {task === 'leave' && (
        <FormModal
          title={`Leave ${name}?`}
          lead="Its projects and sites close to you. Only a new invitation brings you back."
          submitLabel="Leave"
          onSubmit={() => organisations.leave.mutate({ organisationId }).then(refreshAll)}
          onClose={onClose}
        />
      )}
    </>
  );
}
