import clsx from 'clsx';
import { type ReactNode, useSyncExternalStore } from 'react';
import { problemCounts, shortBuildId } from '../builds/wording';
import type { ProjectDocuments } from '../documents/project-documents';
import { type Controller, useController, useControllerClock } from '../online/controller';
import { statusText } from '../online/status';
import { useSession, useWorkbench } from './session';

const ONLINE_LOOKS: Record<Controller['status'], string> = {
  run: 'bg-simulated',
  'conditional-run': 'bg-simulated',
  stop: 'bg-simulated',
  halt: 'bg-halted',
  unreachable: 'bg-offline',
};

export function StatusBar(): ReactNode {
  const { store, documents } = useSession();
  const { status } = useController();
  const isOnline = useWorkbench((state) => state.isOnline);
  const diagnostics = useWorkbench(({ check }) => check?.diagnostics);
  const saveText = useSyncExternalStore(documents.onStateChange, () => describeSaving(documents));

  return (
    <footer
      className={clsx(
        'flex h-6.5 shrink-0 items-center gap-6 px-3 text-xs whitespace-nowrap text-on-colour tabular-nums',
        isOnline ? ONLINE_LOOKS[status] : 'bg-offline',
      )}
    >
      {isOnline ? <OnlineState /> : <span className="font-semibold">Editing · not online</span>}
      <span className="grow" />
      {diagnostics && (
        <button
          type="button"
          className="h-full hover:underline"
          onClick={() => store.setState({ bottomTab: 'messages' })}
        >
          {problemCounts(diagnostics)}
        </button>
      )}
      <span role="status" aria-label="Save state" className="min-w-10 text-right font-medium">
        {saveText}
      </span>
    </footer>
  );
}

function describeSaving({ saveState, hasUnsavedEdits }: ProjectDocuments): string {
  switch (saveState) {
    case 'saved':
      return 'Saved';
    case 'saving':
      return 'Saving';
    case 'offline':
      return hasUnsavedEdits ? 'Offline · keep this tab open to save your edits' : 'Offline';
    case 'refused':
      return 'Not saved · the server refused an edit: copy your text and reload';
  }
}

function OnlineState(): ReactNode {
  const controller = useController();
  const check = useWorkbench((state) => state.check);
  const clock = useControllerClock();
  const { buildId } = controller;
  return (
    <>
      <span className="truncate font-semibold">Simulated · {statusText(controller)}</span>
      {clock && <span>{clock}</span>}
      {buildId && check && (
        <span>
          {check.buildId === buildId
            ? `Build ${shortBuildId(buildId)} matches the controller`
            : `The sources differ from build ${shortBuildId(buildId)} in the controller`}
        </span>
      )}
    </>
  );
}
