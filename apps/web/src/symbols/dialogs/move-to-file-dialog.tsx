import type { Outputs } from '@pcd/api/router';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { client, explain } from '../../api/api';
import { EditDialog } from '../../project/edit-dialog';
import { Choice, Tick } from '../../ui/form';
import { countOf } from '../../ui/parts';
import { changeRows } from '../sheet/row-edits';
import { programFiles, selectedEntries } from '../sheet/selected';
import type { Sheet } from '../sheet/sheet';

const MOST_LISTED = 5;

export function MoveToFileDialog({ sheet }: { sheet: Sheet }): ReactNode {
  const { session, deviceId } = sheet;
  const [entries] = useState(() => selectedEntries(sheet.state));
  const files = programFiles(sheet.state).filter(({ readOnly }) => !readOnly);
  const [fileId, setFileId] = useState(
    () => (files.find(({ id }) => id !== entries[0]?.fileId) ?? files[0])?.id ?? '',
  );
  const moved = new Set(entries.map(({ key }) => key));

  const trial = useQuery({
    queryKey: ['cutOffByMove', fileId],
    async queryFn() {
      await session.documents.untilSaved();
      const move = { projectId: session.project.id, deviceId, symbolIds: [...moved], fileId };
      return client.rename.cutOffByMove.mutate(move);
    },
    gcTime: 0,
    retry: false,
  });
  const cutOff = trial.data ?? [];
  const toPublish = new Set(cutOff.flatMap(({ symbolId: id = '' }) => (moved.has(id) ? id : [])));

  function move(field: (name: string) => string): void {
    const present = sheet.state.entries.filter(({ key }) => moved.has(key));
    changeRows(sheet, present, (row) => ({
      ...row,
      fileId,
      scope: field('publish') && toPublish.has(row.id) ? 'public' : row.scope,
    }));
  }

  return (
    <EditDialog
      title="Move to a file"
      lead="A local symbol can then be used only in that file."
      submitLabel="Move"
      isWaiting={trial.isPending}
      onSubmit={move}
    >
      <Choice
        label="File"
        value={fileId}
        options={files.map(({ id, name }) => [id, name])}
        onChange={({ target }) => setFileId(target.value)}
      />
      {trial.error && (
        <p role="alert" className="text-warning">
          The uses have not been checked. {explain(trial.error)}
        </p>
      )}
      {cutOff.length > 0 && <CutOffUses cutOff={cutOff} />}
      {toPublish.size > 0 && (
        <Tick
          name="publish"
          label={`Make ${countOf(toPublish.size, 'moved symbol')} public, to keep the uses`}
          defaultChecked
        />
      )}
    </EditDialog>
  );
}

function CutOffUses({ cutOff }: { cutOff: Outputs['rename']['cutOffByMove'] }): ReactNode {
  return (
    <div role="alert" className="wrap-anywhere">
      <p className="font-medium text-warning">These uses would break:</p>
      <ul>
        {cutOff.slice(0, MOST_LISTED).map(({ name, users }, index) => (
          <li key={index} className="line-clamp-2">
            {name} <span className="text-muted">in {users.join(', ')}</span>
          </li>
        ))}
      </ul>
      {cutOff.length > MOST_LISTED && (
        <p className="text-muted">and those of {cutOff.length - MOST_LISTED} more</p>
      )}
    </div>
  );
}
