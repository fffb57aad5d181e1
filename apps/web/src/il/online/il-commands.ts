import type { Action as Order } from '@pcd/link';
import { InputError } from '@pcd/model';
import { ArrowDownToDot, CornerDownRight, CornerLeftUp, Redo } from 'lucide-react';
import { attempt } from '../../api/api';
import { actOn } from '../../canvas/online/running-build';
import { followStops } from '../../canvas/online/stepping';
import { breakpointAction, ONLY_VIRTUAL, setBreakpoints } from '../../debug/breakpoints';
import type { Action } from '../../ui/menu';
import type { Session } from '../../workbench/session';
import type { LiveCode, LiveLine } from './use-live-code';

const STEPS = [
  ['in', 'Step in', CornerDownRight, 'F11'],
  ['over', 'Step over', Redo, 'F10'],
  ['out', 'Step out', CornerLeftUp, 'Shift+F11'],
] as const;

export function stepCommands(session: Session, live: LiveCode, cursor: LiveLine): Action[] {
  const { build, reading } = live;
  const send = (order: Order) => (): void =>
    void attempt(async () => {
      if (!build || !reading?.simulation) throw new InputError(ONLY_VIRTUAL);
      if (order.type === 'runTo' && order.lines.length === 0)
        throw new InputError('No instruction of the running build starts on this line.');
      followStops(session);
      await actOn(build, order);
    });
  return [
    ...STEPS.map(([kind, label, icon, key]) => ({
      ...{ label, icon, keys: [key] },
      run: send({ type: 'step', kind }),
    })),
    {
      label: 'Run to the cursor',
      icon: ArrowDownToDot,
      keys: ['Ctrl+F11'],
      run: send({ type: 'runTo', lines: cursor.programLines }),
    },
  ];
}

export function hasBreakpoint({ reading }: LiveCode, { programLines }: LiveLine): boolean {
  const all = reading?.simulation?.breakpoints ?? [];
  return all.some((each) => 'line' in each && programLines.includes(each.line));
}

export function lineBreakpointCommand(session: Session, live: LiveCode, line: LiveLine): Action {
  const isSet = hasBreakpoint(live, line);
  return breakpointAction(isSet, async () => {
    if (!live.build || !live.reading?.simulation) throw new InputError(ONLY_VIRTUAL);
    await setBreakpoints(session, live.build, line.programLines, !isSet);
  });
}
