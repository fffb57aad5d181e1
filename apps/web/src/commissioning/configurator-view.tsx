import type { Outputs } from '@pcd/api/router';
import { isVirtualPcd } from '@pcd/link';
import { useQuery } from '@tanstack/react-query';
import { Clock, FileText, RotateCcw } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { api, attempt, explain } from '../api/api';
import { useController, useControllerClock } from '../online/controller';
import { statusText } from '../online/status';
import { useSafety } from '../safety/safety';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import type { Action } from '../ui/menu';
import { Empty, Facts, Heading } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useCommands } from '../workbench/commands';
import { useSession } from '../workbench/session';
import { ClockDialog } from './clock-dialog';
import { identityFacts, programFacts, saveDiagnosticFile } from './diagnostic-file';
import { useCommanding } from './use-commanding';
import { useMemoryActions } from './use-memory-actions';

type HistoryEntry = Outputs['configurator']['history'][number];

const HISTORY_COLUMNS: Column<HistoryEntry>[] = [
  { title: 'Time', look: 'w-44 text-muted', cell: ({ time }) => time },
  { title: 'Event', cell: ({ text }) => text },
];

/** What the controller says of itself, and what can be done to it as a whole. */
export function ConfiguratorView(): ReactNode {
  const session = useSession();
  const commanding = useCommanding();
  const controller = useController();
  const { status, buildId, mayCommand, act } = controller;
  const { runOrStop, restart } = useCommands();
  const clock = useControllerClock();
  const memoryActions = useMemoryActions();
  // Any of these tells that the answers may have changed.
  const asked = { ...commanding.device, after: [status, buildId, useSafety()?.lastRecord] };
  const kept = { placeholderData: <Data,>(before: Data): Data => before };
  // A plant's status and clock are polled only while online.
  useEffect(() => session.store.setState({ isOnline: true }), [session]);
  const survey = useQuery(api.configurator.survey.queryOptions(asked, kept));
  const history = useQuery(api.configurator.history.queryOptions(asked, kept));

  if (survey.error) {
    return (
      <Empty text={explain(survey.error)}>
        <Button onClick={() => void survey.refetch()}>Try again</Button>
      </Empty>
    );
  }
  if (!survey.data) return <Loading label="Asking the controller" />;
  const found = survey.data;
  const isEnabled = mayCommand && status !== 'unreachable';
  const commands: Action[] = [
    { ...runOrStop, isEnabled },
    { ...restart, isEnabled },
    {
      label: 'Warm restart',
      icon: RotateCcw,
      isEnabled,
      run: () => act({ type: 'restart', start: 'warm' }),
    },
    {
      label: 'Set the clock',
      icon: Clock,
      isEnabled: mayCommand,
      run: () => session.showDialog(<ClockDialog />),
    },
    {
      label: 'Save a diagnostic file',
      icon: FileText,
      run: () => void attempt(() => saveDiagnosticFile(session, commanding)),
    },
  ];
  const state: [string, string][] = [
    ['Status', statusText(controller)],
    ['Clock', clock ?? 'Not told'],
  ];

  return (
    <div tabIndex={0} className="h-full overflow-auto p-5">
      <div className="flex max-w-3xl flex-col gap-6">
        <Part title={commanding.place} actions={commands}>
          <Facts facts={[...identityFacts(found), ...state]} />
        </Part>
        <Part title="Program" actions={isVirtualPcd(found) ? memoryActions : []}>
          <Facts facts={programFacts(found)} />
          {!isVirtualPcd(found) && (
            <p className="text-muted">
              How a real PCD&apos;s program and flash memory are read and written is not published.
              Use PG5 for these, and Data transfer for its data.
            </p>
          )}
        </Part>
        <Part title="History" actions={[]}>
          {history.data?.length ? (
            <Table label="History" columns={HISTORY_COLUMNS} rows={history.data.toReversed()} />
          ) : (
            <p className="text-muted">
              {history.error ? explain(history.error) : history.data && 'It has noted no fault.'}
            </p>
          )}
        </Part>
      </div>
    </div>
  );
}

interface PartProps {
  title: string;
  actions: Action[];
  children: ReactNode;
}

function Part({ title, actions, children }: PartProps): ReactNode {
  return (
    <section className="flex flex-col gap-2 wrap-anywhere">
      <Heading>{title}</Heading>
      {children}
      <div className="flex flex-wrap gap-2 empty:hidden">
        {actions.map(({ label, icon, isEnabled = true, run }) => (
          <Button key={label} icon={icon} disabled={!isEnabled} onClick={run}>
            {label}
          </Button>
        ))}
      </div>
    </section>
  );
}
