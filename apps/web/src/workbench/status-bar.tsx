import clsx from 'clsx';
import { type ReactNode, useSyncExternalStore } from 'react';
import { problemCounts, shortBuildId } from '../builds/wording';
import type { ProjectDocuments } from '../documents/project-documents';
import { useCable } from '../gateways/cable-store';
import { openDialog } from '../gateways/dialogs';
import { type Controller, useController, useControllerClock } from '../online/controller';
import { statusText } from '../online/status';
import { SafetyStatus } from '../safety/control-menu';
import { useSession, useWorkbench } from './session';

/** A plant keeps its colour whatever its state. */
function onlineLook({ site, status }: Controller): string {
  if (site) return 'bg-plant';
  if (status === 'unreachable') return 'bg-offline';
  return status === 'halt' ? 'bg-halted' : 'bg-simulated';
}

export function StatusBar(): ReactNode {
  const session = useSession();
  const { store, documents } = session;
  const controller = useController();
  const cable = useCable((state) => state.cable);
  const isOnline = useWorkbench((state) => state.isOnline);
  const diagnostics = useWorkbench(({ check }) => check?.diagnostics);
  const saveText = useSyncExternalStore(documents.onStateChange, () => describeSaving(documents));

  return (
    <footer
      className={clsx(
        'flex h-6.5 shrink-0 items-center gap-6 px-3 text-xs whitespace-nowrap text-on-colour tabular-nums',
        isOnline ? onlineLook(controller) : 'bg-offline',
      )}
    >
      {isOnline ? <OnlineState /> : <span className="font-semibold">Editing · not online</span>}
      <span className="grow" />
      {cable && (
        <button
          type="button"
          className="h-full hover:underline"
          onClick={() => openDialog(session, 'cable')}
        >
          This tab is a gateway{cable.target.startsWith('usb') && ' · USB is experimental'}
        </button>
      )}
      <SafetyStatus />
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
  const { buildId, site, via, hasProgram } = controller;
  const place = site ? `Real plant at ${site}` : via ? `Simulated at ${via}` : 'Simulated';
  return (
    <>
      <span className="truncate font-semibold">
        {place} · {statusText(controller)}
      </span>
      {clock && <span>{clock}</span>}
      {hasProgram && !buildId && <span>The build in the controller is not known</span>}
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
