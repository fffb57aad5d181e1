import clsx from 'clsx';
import type { ReactNode } from 'react';
import { problemCounts, shortBuildId } from '../builds/wording';
import { SaveStatus } from '../documents/save-status';
import { useCable } from '../gateways/cable-store';
import { openDialog } from '../gateways/dialogs';
import { type Controller, useController, useControllerClock } from '../online/controller';
import { statusText } from '../online/status';
import { SafetyStatus } from '../safety/control-menu';
import { activeDevice, useSession, useWorkbench } from './session';

/** A plant keeps its colour whatever its state. */
function onlineLook({ site, status }: Controller): string {
  if (site) return 'bg-plant';
  if (status === 'unreachable') return 'bg-offline';
  return status === 'halt' ? 'bg-halted' : 'bg-simulated';
}

export function StatusBar(): ReactNode {
  const session = useSession();
  const { store } = session;
  const controller = useController();
  const cable = useCable((state) => state.cable);
  const isOnline = useWorkbench((state) => state.isOnline);
  const diagnostics = useWorkbench(({ check }) => check?.diagnostics);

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
      <SaveStatus />
    </footer>
  );
}

function OnlineState(): ReactNode {
  const controller = useController();
  const check = useWorkbench((state) => state.check);
  const clock = useControllerClock();
  const { buildId, site, via, hasProgram, watchable } = controller;
  const isWithoutSource = useWorkbench((state) => activeDevice(state)?.withoutSource);
  const place = site ? `Real plant at ${site}` : via ? `Simulated at ${via}` : 'Simulated';
  return (
    <>
      <span className="truncate font-semibold">
        {place} · {statusText(controller)}
      </span>
      {clock && <span>{clock}</span>}
      {hasProgram && !buildId && <span>The build in the controller is not known</span>}
      {buildId && isWithoutSource && (
        <span>
          {watchable ? 'The names are only as right as the map' : 'The names are not confirmed'}
        </span>
      )}
      {buildId && check && !isWithoutSource && (
        <span>
          {check.buildId === buildId
            ? `Build ${shortBuildId(buildId)} matches the controller`
            : `The sources differ from build ${shortBuildId(buildId)} in the controller`}
        </span>
      )}
    </>
  );
}
