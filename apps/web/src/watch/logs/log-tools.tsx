import { formatAddress } from '@pcd/model';
import { Circle, History, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { attempt } from '../../api/api';
import { EditDialog } from '../../project/edit-dialog';
import { Button } from '../../ui/button';
import { Choice, Tick } from '../../ui/form';
import { countOf } from '../../ui/parts';
import { useRights } from '../../workbench/session';
import { useWatch, type WatchState, type WatchView } from '../watch-view';
import { addressesOfRows, type Log, PERIODS, startLogs, stopLogs, useLogs } from './logs';
import { LogsDialog } from './logs-dialog';

export function LogTools({ view }: { view: WatchView }): ReactNode {
  const { showDialog } = view.session;
  const { mayEdit } = useRights();
  const logs = useLogs(view);
  const running = logs.filter(({ isRunning }) => isRunning);
  const hasRows = useWatch(view, ({ rows }) => rows.length > 0);
  const askToStart = (): void =>
    showDialog(<StartDialog view={view} periodMs={running[0]?.periodMs} />);
  // It follows the list, which is asked for often enough, and not each reading.
  const unlogged = running.length > 0 ? unloggedIn(view.state, running) : 0;

  return (
    <>
      {running.length === 0 ? (
        <Button icon={Circle} disabled={!hasRows || !mayEdit} onClick={askToStart}>
          Start logging
        </Button>
      ) : (
        <Button
          icon={Square}
          disabled={!mayEdit}
          className="text-danger [&>svg]:fill-current"
          onClick={() => void attempt(() => stopLogs(view))}
        >
          Stop logging
        </Button>
      )}
      {unlogged > 0 && (
        <Button look="quiet" className="text-warning" disabled={!mayEdit} onClick={askToStart}>
          {countOf(unlogged, 'row')} not logged
        </Button>
      )}
      {logs.length > 0 && (
        <Button look="quiet" icon={History} onClick={() => showDialog(<LogsDialog view={view} />)}>
          Logs
        </Button>
      )}
    </>
  );
}

function unloggedIn(state: WatchState, running: Log[]): number {
  return [...addressesOfRows(state)].flatMap(([deviceId, addresses]) => {
    const log = running.find((each) => each.deviceId === deviceId && each.isOfDevice);
    const logged = new Set(log?.addresses);
    return addresses.filter((address) => !logged.has(formatAddress(address)));
  }).length;
}

function StartDialog({
  view,
  periodMs = 1000,
}: {
  view: WatchView;
  periodMs: number | undefined;
}): ReactNode {
  async function start(field: (name: string) => string): Promise<void> {
    const options = { periodMs: Number(field('period')), withProgram: Boolean(field('program')) };
    const skipped = await startLogs(view, options);
    for (const { id, name } of view.session.store.getState().tree?.devices ?? [])
      if (skipped.includes(id)) toast.warning(`${name} has no values now, and is not logged.`);
  }
  return (
    <EditDialog
      title="Log this window"
      lead="The gateway takes the samples, so logging goes on with no browser open, and while the line is down."
      submitLabel="Start"
      onSubmit={start}
    >
      <Choice
        label="One sample every"
        name="period"
        defaultValue={periodMs}
        options={PERIODS.map(([ms, text]) => [String(ms), text])}
      />
      <Tick
        label="Also the program's inputs, outputs and symbols, to make tests from"
        name="program"
        defaultChecked
      />
    </EditDialog>
  );
}
