import type { Diagnostic } from '@pcd/compiler';
import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useWorkbench } from '../workbench/session';
import type { LastBuild } from '../workbench/state';
import { PlaceLink } from './place-link';
import { problemCounts, shortBuildId } from './wording';

const ICONS: Record<Diagnostic['severity'], ReactNode> = {
  error: <CircleX size={14} role="img" aria-label="Error" className="text-danger" />,
  warning: <TriangleAlert size={14} role="img" aria-label="Warning" className="text-warning" />,
  info: <Info size={14} role="img" aria-label="Note" className="text-accent" />,
};

const COLUMNS: Column<Diagnostic>[] = [
  {
    title: 'Code',
    look: 'w-28',
    cell: ({ severity, code }) => (
      <span className="flex items-center gap-1.5">
        {ICONS[severity]} {code}
      </span>
    ),
  },
  {
    title: 'Message',
    cell: ({ message, suggestion, notes }) => (
      <>
        {message} <span className="text-muted">{suggestion}</span>
        {notes?.map((note, index) => (
          <div key={index} className="text-muted">
            {note.message} <PlaceLink place={note} />
          </div>
        ))}
      </>
    ),
  },
  { title: 'Place', look: 'w-48', cell: (diagnostic) => <PlaceLink place={diagnostic} /> },
];

export function MessagesPanel(): ReactNode {
  const lastBuild = useWorkbench((state) => state.lastBuild);
  const diagnostics =
    useWorkbench(({ check }) => check?.diagnostics) ?? lastBuild?.diagnostics ?? [];
  if (!lastBuild && diagnostics.length === 0) {
    return <Empty text="Errors and warnings appear here as you type. There are none." />;
  }
  return (
    <>
      {lastBuild && <BuildResult {...lastBuild} />}
      {diagnostics.length > 0 && <Table label="Messages" columns={COLUMNS} rows={diagnostics} />}
    </>
  );
}

function BuildResult({
  deviceName,
  buildId,
  diagnostics,
  time,
  isDownloaded,
}: LastBuild): ReactNode {
  return (
    <p role="status" className="flex items-center gap-1.5 border-b px-3 py-2">
      {buildId ? <CircleCheck size={14} className="text-good" /> : ICONS.error}
      <span className="grow">
        <b className="font-semibold">
          Build of {deviceName} {buildId ? 'succeeded' : 'failed'}:
        </b>{' '}
        {problemCounts(diagnostics)}. {isDownloaded && 'Downloaded to the virtual PCD.'}
      </span>
      <span className="text-muted tabular-nums">
        {buildId && `Build ${shortBuildId(buildId)} · `}
        {time.toLocaleTimeString()}
      </span>
    </p>
  );
}
