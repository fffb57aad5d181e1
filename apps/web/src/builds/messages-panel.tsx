import type { Diagnostic } from '@pcd/compiler';
import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useSession, useWorkbench } from '../workbench/session';
import type { FinishedBuild } from '../workbench/state';
import { LINK_LOOK, PlaceInProject, PlaceLink } from './place-link';
import { problemCounts, shortBuildId } from './wording';

export const SEVERITY_ICONS: Record<Diagnostic['severity'], ReactNode> = {
  error: <CircleX size={14} role="img" aria-label="Error" className="text-danger" />,
  warning: <TriangleAlert size={14} role="img" aria-label="Warning" className="text-warning" />,
  info: <Info size={14} role="img" aria-label="Note" className="text-accent" />,
};

const COLUMNS: Column<Diagnostic>[] = [
  {
    title: 'Message',
    cell: ({ severity, message, suggestion, notes }) => (
      <div className="flex gap-1.5">
        <span className="pt-0.5">{SEVERITY_ICONS[severity]}</span>
        <div>
          {message} <span className="text-muted">{suggestion}</span>
          {notes?.map((note, index) => (
            <div key={index} className="text-muted">
              {note.message} <PlaceLink place={note} />
            </div>
          ))}
        </div>
      </div>
    ),
  },
  { title: 'Place', look: 'w-44', cell: (diagnostic) => <PlaceInProject place={diagnostic} /> },
  { title: 'Code', look: 'w-44', cell: ({ code }) => <HelpLink code={code} /> },
];

function HelpLink({ code }: { code: string }): ReactNode {
  const { store } = useSession();
  return (
    <button
      type="button"
      title="Explain this message"
      className={LINK_LOOK}
      onClick={() => store.setState({ helpTopic: { code }, sideTab: 'help' })}
    >
      {code}
    </button>
  );
}

export function Diagnostics({ diagnostics }: { diagnostics: Diagnostic[] }): ReactNode {
  return diagnostics.length > 0 && <Table label="Messages" columns={COLUMNS} rows={diagnostics} />;
}

export function MessagesPanel(): ReactNode {
  const devices = useWorkbench(({ tree }) => tree?.devices) ?? [];
  const lastBuilds = useWorkbench((state) => state.lastBuilds).filter(({ deviceId }) =>
    devices.some(({ id }) => id === deviceId),
  );
  const check = useWorkbench((state) => state.check);
  const activeId = useWorkbench((state) => state.deviceId);

  // The active device's messages follow the typing; the others' are those of their last build.
  const others = lastBuilds.filter(({ deviceId }) => deviceId !== activeId || !check);
  const diagnostics = [check, ...others].flatMap((source) => source?.diagnostics ?? []);
  if (lastBuilds.length === 0 && diagnostics.length === 0) {
    return <Empty text="Errors and warnings appear here as you type. There are none." />;
  }
  return (
    <>
      {lastBuilds.map((build) => (
        <BuildResult
          key={build.deviceId}
          {...build}
          isActive={build.deviceId === activeId}
          liveBuildId={build.deviceId === activeId ? check?.buildId : undefined}
        />
      ))}
      <Diagnostics diagnostics={diagnostics} />
    </>
  );
}

function BuildResult({
  deviceName,
  buildId,
  diagnostics,
  time,
  isDownloaded,
  liveBuildId,
  isActive,
}: FinishedBuild & { liveBuildId: string | null | undefined; isActive: boolean }): ReactNode {
  const isMended = !buildId && Boolean(liveBuildId);
  const isBroken = Boolean(buildId) && liveBuildId === null;
  return (
    <p role="status" className="flex items-center gap-1.5 border-b px-3 py-2">
      {buildId && !isBroken && <CircleCheck size={14} className="text-good" />}
      {!buildId && !isMended && SEVERITY_ICONS.error}
      <span className="grow">
        {!isActive && <span className="text-muted">Not the active device · </span>}
        <b className="font-semibold">
          Build of {deviceName} {buildId ? 'succeeded' : 'failed'}:
        </b>{' '}
        {problemCounts(diagnostics)}. {isDownloaded && 'Downloaded to the virtual PCD. '}
        {isMended && 'That has since been mended.'}
        {isBroken && 'Errors have come up since.'}
      </span>
      <span className="text-muted tabular-nums">
        {buildId && `Build ${shortBuildId(buildId)} · `}
        {time.toLocaleTimeString()}
      </span>
    </p>
  );
}
