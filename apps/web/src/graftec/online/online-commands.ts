import { isStep } from '@pcd/model/graftec';
import { ArrowDownToDot, CornerDownRight, SkipForward, StepForward } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { keyName, runByKey } from '../../canvas/commands';
import { isElement, runTo, type Station } from '../../canvas/online/stepping';
import { breakpointCommand } from '../../debug/breakpoints';
import type { Action } from '../../ui/menu';
import type { ChartView } from '../chart-view';
import { liveOf } from './live';

/** Each stops only in the shown chart. All other code runs through. */
export function stepCommands(view: ChartView): Action[] {
  const live = liveOf(view);
  if (!live || live.isStale || !view.session.mayCommand) return [];
  const isAtStep = ({ pageId = '' }: Station): boolean => {
    const element = live.built.find(pageId);
    return element !== undefined && isStep(element);
  };
  return [
    {
      label: 'Step by element',
      icon: StepForward,
      keys: ['F10'],
      run: () => runToIn(view, isElement),
    },
    {
      label: 'Step into the code',
      icon: CornerDownRight,
      keys: ['F11'],
      run() {
        const elementId = liveOf(view)?.station?.pageId;
        runToIn(view, (station) => isElement(station) || station.pageId === elementId);
      },
    },
    {
      label: 'Run to the next step',
      icon: SkipForward,
      keys: ['Ctrl+F10'],
      run: () => runToIn(view, (station) => isElement(station) && isAtStep(station)),
    },
  ];
}

/** For the one selected element, or the first of a folded page. */
export function runToCommands(view: ChartView): Action[] {
  const live = liveOf(view);
  const [node, second] = view.state.selection?.nodes ?? [];
  if (!view.session.mayCommand) return [];
  if (!live || live.isStale || !node || second || !live.built.find(node.first.id)) return [];
  const isHere = (station: Station): boolean =>
    isElement(station) && station.fileId === view.fileId && station.pageId === node.first.id;
  return [
    {
      label: `Run to this ${node.page ? 'page' : 'element'}`,
      icon: ArrowDownToDot,
      keys: ['Ctrl+F11'],
      run: () => runToIn(view, isHere),
    },
    breakpointCommand(view.session, live, isHere),
  ];
}

function runToIn(view: ChartView, isGoal: (station: Station) => boolean): void {
  const live = liveOf(view);
  if (!live) return;
  const isInChart = ({ fileId, pageId = '' }: Station): boolean =>
    fileId === view.fileId && live.built.find(pageId) !== undefined;
  runTo(view.session, live.build, 'element', (station) => isInChart(station) && isGoal(station));
}

/** A step moves the focus between the chart and the code, so its keys work in both. */
export function followStepKey(view: ChartView, event: KeyboardEvent): void {
  const isInFupla = view.focusedPart === 'code' && view.state.code !== undefined;
  const commands = [stepCommands(view), isInFupla ? [] : runToCommands(view)];
  // In the code, a breakpoint is for the line or the FBox.
  if (event.key === 'F9' && view.focusedPart === 'code') return;
  // Shift+F10 opens a menu.
  if (event.shiftKey || !runByKey(commands, keyName(event))) return;
  event.preventDefault();
  event.stopPropagation();
}
