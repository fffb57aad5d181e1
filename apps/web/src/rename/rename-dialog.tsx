import { type ReactNode, useEffect } from 'react';
import { toast } from 'sonner';
import { attempt } from '../api/api';
import { EditDialog } from '../project/edit-dialog';
import { Field } from '../ui/form';
import { useSession } from '../workbench/session';
import type { References } from './references';
import { extentOf } from './references-panel';
import { renameSymbols } from './rename-symbols';

export function RenameDialog({
  references,
  onClosed,
}: {
  references: References;
  onClosed(): void;
}): ReactNode {
  const session = useSession();
  const { name: former, symbol, deviceId } = references;
  useEffect(() => onClosed, [onClosed]);

  async function rename(name: string): Promise<void> {
    if (name === former) return;
    const back = { symbol: 'id' in symbol ? symbol : { ...symbol, name }, name: former };
    const undo = (): void => void attempt(() => renameSymbols(session, deviceId, [back]));
    await renameSymbols(session, deviceId, [{ symbol, name }], undo);
    toast(`${former} is now ${name}.`, { action: { label: 'Undo', onClick: undo } });
  }

  return (
    <EditDialog
      title={`Rename ${former}`}
      lead={`This changes ${extentOf(references)}, for everyone.`}
      submitLabel="Rename"
      onSubmit={(field) => rename(field('name').trim())}
    >
      <Field
        label="New name"
        name="name"
        defaultValue={former}
        autoComplete="off"
        spellCheck={false}
        onFocus={({ target }) =>
          target.setSelectionRange(former.lastIndexOf('.') + 1, former.length)
        }
      />
    </EditDialog>
  );
}
