import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { client, explain } from '../api/api';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { CommandButton } from '../workbench/command-button';
import { useCommands } from '../workbench/commands';
import { activeDevice, useSession, useWorkbench } from '../workbench/session';
import { useController, type WatchableValue } from './controller';

const ASK_AGAIN_MS = 5000;

interface Props {
  /** What the view shows once there is a running program. */
  purpose: string;
  children(values: WatchableValue[]): ReactNode;
}

/** Shows an online view, or else the one step that leads to it. */
export function WhenOnline({ purpose, children }: Props): ReactNode {
  const { online, simulate, identifyProgram, onlineSettings } = useCommands();
  const { status, site, via, buildId, hasProgram, hasForeignBuild, watchable, mayCommand } =
    useController();
  const isOnline = useWorkbench((state) => state.isOnline);
  const isWithoutSource = useWorkbench((state) => activeDevice(state)?.withoutSource);

  if (isOnline && watchable) return children(watchable);
  if (isOnline && via && status === 'unreachable') return <Reaching via={via} />;
  if (isWithoutSource && !site) {
    return (
      <Empty text="This device has only the names of a plant's program. Lead it to that plant to watch it.">
        <CommandButton command={onlineSettings} />
      </Empty>
    );
  }
  if (isOnline && isWithoutSource && status !== 'unreachable' && (hasForeignBuild || !buildId)) {
    return (
      <Empty text="The names are used once you confirm that their map belongs to this controller's program.">
        <CommandButton command={identifyProgram} />
      </Empty>
    );
  }
  if (isOnline && hasForeignBuild) return <ForeignBuild />;
  if (isOnline && site && !buildId) {
    return (
      <Empty text="It is not known which build this controller has, so it can be watched by address only.">
        <CommandButton command={identifyProgram} />
      </Empty>
    );
  }
  if (isOnline && (status === 'unreachable' || hasProgram))
    return <Loading label={`Reaching ${via ?? 'the virtual PCD'}`} />;
  if (site) {
    return (
      <Empty text={`This device is set to the real plant at ${site}. Go online to see it.`}>
        <CommandButton command={online} />
      </Empty>
    );
  }
  return (
    <Empty
      text={`${purpose} ${hasProgram ? 'It has a program: go online to see it.' : 'It has no program yet.'}`}
    >
      {(hasProgram || mayCommand) && <CommandButton command={hasProgram ? online : simulate} />}
    </Empty>
  );
}

function ForeignBuild(): ReactNode {
  const { build, download } = useCommands();
  const { buildId } = useController();
  const isOfTheseSources = useWorkbench(({ check }) => check?.buildId === buildId);
  return isOfTheseSources ? (
    <Empty text="The controller has this program, but it was built elsewhere. Build it here to see its values.">
      <CommandButton command={build} />
    </Empty>
  ) : (
    <Empty text="The controller has a program that was not built from this device, so it can be watched by address only.">
      <CommandButton command={download} />
    </Empty>
  );
}

/** A reading does not say why there is none, but a question's failure does. */
function Reaching({ via }: { via: string }): ReactNode {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => state.deviceId) ?? '';
  const { onlineSettings } = useCommands();
  const { data: reason } = useQuery({
    queryKey: ['why there is no connection', projectId, deviceId, via],
    queryFn: () =>
      client.configurator.survey.query({ projectId, deviceId }).then(() => null, explain),
    refetchInterval: ASK_AGAIN_MS,
    gcTime: 0,
  });
  if (!reason) return <Loading label={`Reaching ${via}`} />;
  return (
    <Empty text={`No connection at ${via}. ${reason}`}>
      <CommandButton command={onlineSettings} />
    </Empty>
  );
}

export function StaleNotice(): ReactNode {
  return (
    <p className="px-3 py-1.5 text-warning">No connection. These are the last known values.</p>
  );
}
