import type { Wire } from '@pcd/model/fupla';
import {
  ArrowDownToDot,
  Binary,
  EyeOff,
  Hash,
  PencilLine,
  StepForward,
  ToggleRight,
} from 'lucide-react';
import { runTo, type Station } from '../../canvas/online/stepping';
import { breakpointCommand } from '../../debug/breakpoints';
import type { Action } from '../../ui/menu';
import type { Diagram } from '../diagram';
import { askForValue, connectorValue, writeValue } from './connector-value';
import { liveOf } from './live';

const PROBES = [
  ['decimal', 'Probe in decimal', Hash],
  ['hex', 'Probe in hexadecimal', Hash],
  ['binary', 'Probe in binary', Binary],
  [undefined, 'Remove the probe', EyeOff],
] as const;

/** The code of a step or transition is stepped by the commands of its chart. */
export function stepCommands(diagram: Diagram): Action[] {
  const live = liveOf(diagram);
  if (!live || live.isStale || diagram.elementId || !diagram.session.mayCommand) return [];
  return [
    {
      label: 'Step by FBox',
      icon: StepForward,
      keys: ['F11'],
      run: () => runTo(diagram.session, live.build, 'FBox', ({ itemId }) => Boolean(itemId)),
    },
  ];
}

/** What can be done in the controller to the one selected item. */
export function itemCommands(diagram: Diagram): Action[] {
  const live = liveOf(diagram);
  const [box, second] = diagram.editor.selectedBoxes;
  if (!live || live.isStale || !box || second || !diagram.session.mayCommand) return [];
  const { id, kind } = box.item;
  if (kind === 'fbox') {
    const isGoal = ({ fileId, itemId }: Station): boolean =>
      fileId === diagram.fileId && itemId === id;
    const run = (): void => runTo(diagram.session, live.build, 'code of this FBox', isGoal);
    return [
      { label: 'Run to this FBox', icon: ArrowDownToDot, keys: ['Ctrl+F11'], run },
      breakpointCommand(diagram.session, live, isGoal),
    ];
  }
  const value = connectorValue(diagram, id);
  if (!value) return [];
  const keys = ['Ctrl+Enter'];
  const other = 1 - value.word;
  return [
    value.kind === 'bit'
      ? { label: `Set to ${other}`, icon: ToggleRight, keys, run: () => writeValue(value, other) }
      : { label: 'Set value', icon: PencilLine, keys, run: () => askForValue(diagram, value) },
  ];
}

export function probeCommands(diagram: Diagram): Action[] {
  const { editor, layout } = diagram;
  const { page } = layout;
  const isSelected = ({ to }: Wire): boolean => editor.selection.wires.has(to);
  if (!liveOf(diagram) || editor.host.isReadOnly()) return [];
  const selected = page.wires.filter(isSelected);
  return PROBES.filter(([probe]) => selected.some((wire) => wire.probe !== probe)).map(
    ([probe, label, icon]) => ({
      label,
      icon,
      run() {
        const { page: now } = diagram.layout;
        editor.commit({
          ...now,
          wires: now.wires.map((wire) => (isSelected(wire) ? { ...wire, probe } : wire)),
        });
      },
    }),
  );
}
