import type { Point } from '@pcd/model/fupla';
import { Maximize, Printer, Redo2, Undo2, ZoomIn, ZoomOut } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { saveFile } from '../ui/local-files';
import type { Action } from '../ui/menu';
import { deviceViewId } from '../workbench/views';
import type { CanvasView } from './canvas-view';

export interface DiagramCommand extends Action {
  /** The browser sees to its keys. */
  isNative?: boolean;
}

export const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Such as `Ctrl+Shift+Z` or `!`. AltGr, which many keyboards need for a sign, comes as Ctrl and Alt. */
export function keyName({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  if (!(ctrlKey || metaKey) || altKey) return key;
  const isLetter = /^[a-z]$/i.test(key);
  return `Ctrl+${shiftKey && isLetter ? 'Shift+' : ''}${isLetter ? key.toUpperCase() : key}`;
}

/** Tells whether any of the commands has that key. */
export function runByKey(groups: DiagramCommand[][], name: string): boolean {
  const command = groups.flat().find(({ keys, isNative }) => !isNative && keys?.includes(name));
  command?.run();
  return command !== undefined;
}

/** A menu can stay open while a colleague edits, and a command made before would undo that. */
export function madeAfresh(commandsNow: () => DiagramCommand[][]): DiagramCommand[][] {
  const run = ({ label }: DiagramCommand): void =>
    commandsNow()
      .flat()
      .find((command) => command.label === label)
      ?.run();
  return commandsNow().map((group) =>
    group.map((command) => ({ ...command, run: () => run(command) })),
  );
}

/** Each runs once the palette has closed, which takes the focus with it. */
export function forPalette(view: { focus(): void }, groups: Action[][]): Action[] {
  return groups.flat().map((action) => ({
    ...action,
    run: () =>
      void setTimeout(() => {
        view.focus();
        action.run();
      }),
  }));
}

export function undoCommands(view: CanvasView): Action[] {
  return [
    {
      label: 'Undo',
      icon: Undo2,
      keys: ['Ctrl+Z'],
      isEnabled: view.can('undo'),
      run: () => view.undo('undo'),
    },
    {
      label: 'Redo',
      icon: Redo2,
      keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],
      isEnabled: view.can('redo'),
      run: () => view.undo('redo'),
    },
  ];
}

export function zoomCommands({ camera, layout }: CanvasView): Action[] {
  const zoomBy = (factor: number) => (): void => camera.zoomTo(camera.viewport.zoom * factor);
  return [
    { label: 'Zoom in', icon: ZoomIn, keys: ['Ctrl++', 'Ctrl+='], run: zoomBy(1.25) },
    { label: 'Zoom out', icon: ZoomOut, keys: ['Ctrl+-'], run: zoomBy(0.8) },
    {
      label: 'Fit the page',
      icon: Maximize,
      keys: ['Ctrl+0'],
      run: () => camera.fit(layout.bounds),
    },
  ];
}

export function printCommand({ session }: CanvasView): Action {
  const { deviceId } = session.store.getState();
  return {
    label: 'Print',
    icon: Printer,
    keys: ['Ctrl+P'],
    isEnabled: deviceId !== undefined,
    run: () => session.openView(deviceViewId(deviceId ?? '', 'documentation')),
  };
}

export function savePicture({ view }: CanvasView, title: string, svg: string): void {
  const name = `${view?.title.replace(/\.\w+$/, '')} ${title.replace(':', '')}.svg`;
  saveFile(name, new Blob([svg], { type: 'image/svg+xml' }));
}
