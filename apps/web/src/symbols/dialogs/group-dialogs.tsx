import { type ReactNode, useId, useState } from 'react';
import { EditDialog } from '../../project/edit-dialog';
import { Field } from '../../ui/form';
import { checkedGroup } from '../rows/cell-input';
import { groupOf } from '../rows/lines';
import { insertRow, moveToGroup } from '../sheet/row-edits';
import type { Sheet } from '../sheet/sheet';

interface Props {
  sheet: Sheet;
}

export function NewGroupDialog({ sheet }: Props): ReactNode {
  function create(field: (name: string) => string): void {
    const group = checkedGroup(field('group').trim());
    sheet.changeLayout({ isTree: true });
    insertRow(sheet, group);
  }
  return (
    <EditDialog title="New group" submitLabel="Create group" onSubmit={create}>
      <Field
        label="Name"
        name="group"
        autoComplete="off"
        hint="A dot puts it within another group: Plant.Boiler. It starts with one empty row."
      />
    </EditDialog>
  );
}

export function MoveToGroupDialog({ sheet }: Props): ReactNode {
  const listId = useId();
  const [groups] = useState(() => new Set(sheet.state.listed.map(({ name }) => groupOf(name))));
  return (
    <EditDialog
      title="Move to a group"
      lead="The symbols get the group's name in front, in every file that uses them."
      submitLabel="Move"
      onSubmit={(field) => moveToGroup(sheet, checkedGroup(field('group').trim()))}
    >
      <Field
        label="Group"
        name="group"
        list={listId}
        required={false}
        autoComplete="off"
        hint="It may be a new one. Left empty, they leave their group."
      />
      <datalist id={listId}>
        {[...groups].filter(Boolean).map((group) => (
          <option key={group} value={group} />
        ))}
      </datalist>
    </EditDialog>
  );
}
