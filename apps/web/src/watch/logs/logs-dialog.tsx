import { ChartLine, Download, FlaskConical, type LucideIcon, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { attempt } from '../../api/api';
import { Button } from '../../ui/button';
import { Modal } from '../../ui/dialog';
import { countOf, timeOf } from '../../ui/parts';
import { useWorkbench } from '../../workbench/session';
import { useWatch, type WatchView } from '../watch-view';
import { exportCsv, type Log, makeTest, PERIODS, removeLog, useLogs } from './logs';

const DAY_MS = 86_400_000;

export function LogsDialog({ view }: { view: WatchView }): ReactNode {
  const logs = useLogs(view);
  return (
    <Modal
      isWide
      title="Logs of this window"
      lead="To export or test only a part of a log, zoom to it in the trend."
      onClose={() => view.session.showDialog()}
    >
      <ul>
        {logs.map((log) => (
          <Entry key={log.id} view={view} log={log} />
        ))}
      </ul>
      {logs.length === 0 && <p className="text-muted">There is none.</p>}
    </Modal>
  );
}

function Entry({ view, log }: { view: WatchView; log: Log }): ReactNode {
  const { deviceId, extent, periodMs, isRunning, isOfDevice } = log;
  const device = useWorkbench(({ tree }) => tree?.devices.find(({ id }) => id === deviceId));
  const hasTrend = useWatch(view, ({ rows }) => rows.some(({ trend }) => trend));
  const [isAsking, setAsking] = useState(false);
  const span = extent && device && isOfDevice && { from: extent.since, to: extent.until + 1 };
  const facts = [
    device?.name ?? 'A deleted device',
    log.site ?? 'simulated',
    `${countOf(log.count, 'value')} every ${PERIODS.find(([ms]) => ms === periodMs)?.[1] ?? `${periodMs} ms`}`,
    `kept for ${countOf(Math.max(1, Math.floor(log.keptMs / DAY_MS)), 'day')}`,
    log.authorName,
  ];
  const tool = (label: string, icon: LucideIcon, run: () => unknown): ReactNode => (
    <Button
      look="quiet"
      icon={icon}
      onClick={() => {
        view.session.showDialog();
        void attempt(run);
      }}
    >
      {label}
    </Button>
  );

  return (
    <li className="flex flex-wrap items-center justify-end gap-y-1 border-t py-2">
      <div className="grow basis-72">
        <p className="font-medium">
          {extent
            ? `${timeOf(new Date(extent.since))} to ${timeOf(new Date(extent.until))}`
            : 'No samples yet'}
          {isRunning && <span className="text-danger"> · running</span>}
        </p>
        <p className="text-xs text-muted">{facts.join(' · ')}</p>
        {device && !isOfDevice && (
          <p className="text-xs text-warning">
            It shows once the device leads to that controller again.
          </p>
        )}
      </div>
      {isAsking ? (
        <div className="flex gap-1.5">
          <Button autoFocus onClick={() => setAsking(false)}>
            Keep
          </Button>
          <Button
            className="text-danger"
            onClick={() => void attempt(() => removeLog(view, log.id))}
          >
            Delete for good
          </Button>
        </div>
      ) : (
        <div className="flex">
          {span && hasTrend && tool('Show', ChartLine, () => view.showInTrend(span))}
          {span && tool('CSV', Download, () => exportCsv(view, deviceId, span))}
          {span &&
            !view.session.project.readOnly &&
            tool('Make a test', FlaskConical, () => makeTest(view, deviceId, span))}
          <Button
            look="quiet"
            icon={Trash2}
            aria-label="Delete this log"
            disabled={!view.session.rights.mayEdit}
            onClick={() => setAsking(true)}
          />
        </div>
      )}
    </li>
  );
}
