import type { SafetyState } from '@pcd/api/router';
import { Hand, History, KeyRound, LockOpen, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { toast } from 'sonner';
import { attempt, client } from '../api/api';
import { type Action, Menu, MenuActions, MenuHeading } from '../ui/menu';
import { countOf } from '../ui/parts';
import { activeDevice, useSession, useWorkbench } from '../workbench/session';
import { deviceViewId } from '../workbench/views';
import { useSafety } from './safety';

type Move = Parameters<typeof client.safety.moveControl.mutate>[0]['move'];

const ITEM_LOOK = 'flex h-full items-center gap-1.5 hover:underline';

/** In the status bar: who has control of the active device, and whether anything is overridden. */
export function SafetyStatus(): ReactNode {
  const session = useSession();
  const device = useWorkbench(activeDevice);
  const safety = useSafety();
  useRequestNotice();
  if (!safety || !device) return null;

  const { overrides } = safety;
  const showAudit = (): void => session.openView(deviceViewId(device.id, 'audit'));
  return (
    <div className="contents max-sm:hidden">
      {overrides.length > 0 && (
        <button
          type="button"
          className={`${ITEM_LOOK} font-semibold`}
          onClick={() => session.store.setState({ bottomTab: 'overrides' })}
        >
          <TriangleAlert size={13} /> {countOf(overrides.length, 'override')}
        </button>
      )}
      <ControlMenu more={[{ label: 'Show the audit trail', icon: History, run: showAudit }]} />
    </div>
  );
}

/** Says who has control of the active device, and offers to take, release or ask for it. */
export function ControlMenu({ more = [] }: { more?: Action[] }): ReactNode {
  const { me } = useSession();
  const device = useWorkbench(activeDevice);
  const safety = useSafety();
  const actions = useControlActions();
  if (!safety || !device) return null;

  const { holder } = safety;
  const who = holder?.id === me.id ? 'You have' : `${holder?.name ?? 'Nobody'} has`;
  return (
    <Menu
      trigger={
        <button type="button" className={`${ITEM_LOOK} min-w-0`}>
          <KeyRound size={13} className="shrink-0" />
          <span className="truncate">{who} control</span>
        </button>
      }
    >
      <MenuHeading>Whoever has control alone can command {device.name}</MenuHeading>
      <MenuActions actions={[...actions, ...more]} />
    </Menu>
  );
}

function useMove(): (move: Move) => void {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  return (move) =>
    void attempt(() => deviceId && client.safety.moveControl.mutate({ projectId, deviceId, move }));
}

export function useControlActions(): Action[] {
  const { me } = useSession();
  const safety = useSafety();
  const move = useMove();
  const mayCommand = useWorkbench((state) => state.mayCommand);
  return (safety && mayCommand ? movesFor(safety, me.id) : []).map(([label, each]) => ({
    label,
    icon: each === 'release' ? LockOpen : each === 'take' ? KeyRound : Hand,
    isEnabled: each !== undefined,
    run: () => each && move(each),
  }));
}

function movesFor({ holder, asker }: SafetyState, myId: string): [label: string, Move?][] {
  if (!holder) return [['Take control', 'take']];
  if (holder.id === myId) {
    if (!asker) return [['Release control', 'release']];
    return [
      [`Hand control to ${asker.name}`, 'handOver'],
      ['Keep control', 'keep'],
    ];
  }
  if (asker?.id !== myId) return [[`Ask ${holder.name} for control`, 'ask']];
  if (asker.mayTakeOver) return [[`Take over from ${holder.name}, who does not answer`, 'take']];
  return [[`${holder.name} has been asked, and has a minute to answer`]];
}

/** The holder must not miss a request, since silence gives control away. */
function useRequestNotice(): void {
  const { me } = useSession();
  const deviceName = useWorkbench((state) => activeDevice(state)?.name);
  const { holder, asker } = useSafety() ?? {};
  const askerName = holder?.id === me.id ? asker?.name : undefined;
  const move = useEffectEvent(useMove());

  useEffect(() => {
    if (!askerName) return;
    const id = toast(`${askerName} asks for control of ${deviceName}.`, {
      duration: Infinity,
      action: { label: 'Hand over', onClick: () => move('handOver') },
      cancel: { label: 'Keep', onClick: () => move('keep') },
    });
    return () => void toast.dismiss(id);
  }, [askerName, deviceName]);
}
