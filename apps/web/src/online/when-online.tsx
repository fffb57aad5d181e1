import type { ReactNode } from 'react';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { CommandButton } from '../workbench/command-button';
import { useCommands } from '../workbench/commands';
import { useWorkbench } from '../workbench/session';
import { useController, type WatchableValue } from './controller';

interface Props {
  /** What the view shows once there is a running program. */
  purpose: string;
  children(values: WatchableValue[]): ReactNode;
}

/** Shows an online view, or else the one step that leads to it. */
export function WhenOnline({ purpose, children }: Props): ReactNode {
  const { online, simulate } = useCommands();
  const { status, hasProgram, watchable } = useController();
  const isOnline = useWorkbench((state) => state.isOnline);

  if (isOnline && watchable) return children(watchable);
  if (isOnline && (status === 'unreachable' || hasProgram))
    return <Loading label="Reaching the virtual PCD" />;
  return (
    <Empty
      text={`${purpose} ${hasProgram ? 'It has a program: go online to see it.' : 'It has no program yet.'}`}
    >
      <CommandButton command={hasProgram ? online : simulate} />
    </Empty>
  );
}

export function StaleNotice(): ReactNode {
  return (
    <p className="px-3 py-1.5 text-warning">No connection. These are the last known values.</p>
  );
}
