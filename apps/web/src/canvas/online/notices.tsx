import type { ReactNode } from 'react';
import { useSession } from '../../workbench/session';
import { showStation, type Stop } from './stepping';
import { MOST_WATCHED, type Watched } from './use-watched';

/** What a canvas shows of a file. */
type Part = 'page' | 'chart' | 'code';

function lackText(lack: NonNullable<Watched<unknown>['lack']>, part: Part): string {
  return {
    fetch: 'The server did not say where the running build keeps its values.',
    file: 'The running build has no values of this file. Download to see them.',
    part: `This ${part} is not in the running build. Download to see its values.`,
    room: `Only the first ${MOST_WATCHED} values of this ${part} are watched.`,
  }[lack];
}

interface Props {
  part: Part;
  watched: Watched<unknown>;
  /** Said unless values are lacking. */
  remark: string | undefined;
  children?: ReactNode;
}

/** Says in words why a canvas may not show what the controller does now. */
export function Notices({ part, watched, remark, children }: Props): ReactNode {
  const { reading, isStale, lack } = watched;
  const text = lack ? lackText(lack, part) : remark;
  return (
    <div
      role="status"
      aria-label={`State of the ${part}`}
      className="pointer-events-none absolute inset-x-2 bottom-12 flex flex-col items-center gap-1 text-xs"
    >
      {isStale && reading && <Notice>No connection. These are the last known values.</Notice>}
      {text && <Notice>{text}</Notice>}
      {children}
    </div>
  );
}

interface StopProps {
  watched: Watched<unknown>;
  stop: Stop | undefined;
  /** The name of that stop. */
  name: string;
  /** What this canvas steps by. */
  unit: string;
}

export function StopNotice({
  watched: { build, reading, isStale },
  stop,
  name,
  unit,
}: StopProps): ReactNode {
  const session = useSession();
  if (isStale || !build || !reading || reading.status !== 'stop') return null;
  if (!stop) {
    const where = reading.nextLine === undefined ? 'between two cycles' : `outside any ${unit}`;
    return <Notice>Stopped {where}.</Notice>;
  }
  return (
    <Notice>
      Stopped {stop.isBefore ? 'before' : 'within'} {name}.
      {reading.cpu?.breakpoint && ' A breakpoint was hit.'}{' '}
      <button
        type="button"
        className="pointer-events-auto font-medium underline"
        onClick={() => showStation(session, build, stop)}
      >
        Show it
      </button>
    </Notice>
  );
}

function Notice({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="rounded-md border border-warning bg-surface px-2 py-1 text-warning">{children}</p>
  );
}
