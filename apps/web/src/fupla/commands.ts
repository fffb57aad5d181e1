import { newConnector, placeItems, selectionOf } from '@pcd/diagram';
import { type Item, pagesOf } from '@pcd/model/fupla';
import {
  BoxSelect,
  ChevronDown,
  ChevronUp,
  Code,
  ImageDown,
  ListOrdered,
  Maximize,
  Printer,
  Redo2,
  Undo2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Action } from '../ui/menu';
import { deviceViewId } from '../workbench/views';
import { type Diagram, newId } from './diagram';
import { stepCommands } from './online/online-commands';
import { fileActions } from './outline-actions';
import { exportPage } from './pictures';
import { sharingActions } from './team/sharing-actions';
import { type DiagramCommand, selectionCommands } from './selection-commands';

/** Lets a new connector or comment follow the pointer until it is put down. */
export function startPlacing(diagram: Diagram, kind: Exclude<Item['kind'], 'fbox'>): void {
  const { editor, pointer, camera } = diagram;
  const item: Item =
    kind === 'comment'
      ? { id: newId(), kind, at: { x: 0, y: 0 }, text: '' }
      : newConnector(newId(), kind, { text: '' });
  editor.begin(placeItems(editor, [item]), pointer ?? camera.centre);
  diagram.focus();
}

/** What can be done whatever is selected. */
export function pageCommands(diagram: Diagram): DiagramCommand[][] {
  const { editor, layout, camera, history, store, state, session } = diagram;
  const { deviceId } = session.store.getState();
  const zoomBy = (factor: number) => (): void => camera.zoomTo(camera.viewport.zoom * factor);
  return [
    [
      {
        label: 'Undo',
        icon: Undo2,
        keys: ['Ctrl+Z'],
        isEnabled: history.canUndo(),
        run: () => diagram.undo('undo'),
      },
      {
        label: 'Redo',
        icon: Redo2,
        keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],
        isEnabled: history.canRedo(),
        run: () => diagram.undo('redo'),
      },
      {
        label: 'Select all',
        icon: BoxSelect,
        keys: ['Ctrl+A'],
        run: () => editor.select(selectionOf(layout.boxes.keys())),
      },
    ],
    [
      {
        label: 'Previous page',
        icon: ChevronUp,
        keys: ['PageUp'],
        run: () => diagram.turnPage(-1),
      },
      { label: 'Next page', icon: ChevronDown, keys: ['PageDown'], run: () => diagram.turnPage(1) },
      { label: 'Zoom in', icon: ZoomIn, keys: ['Ctrl++', 'Ctrl+='], run: zoomBy(1.25) },
      { label: 'Zoom out', icon: ZoomOut, keys: ['Ctrl+-'], run: zoomBy(0.8) },
      {
        label: 'Fit the page',
        icon: Maximize,
        keys: ['Ctrl+0'],
        run: () => camera.fit(layout.bounds),
      },
    ],
    [
      ...stepCommands(diagram),
      {
        label: state.showsOrder ? 'Hide the order of execution' : 'Show the order of execution',
        icon: ListOrdered,
        run: () => store.setState({ showsOrder: !state.showsOrder }),
      },
      {
        label: state.showsIl ? 'Show the diagram' : 'Show the generated IL',
        icon: Code,
        run: () => store.setState({ showsIl: !state.showsIl }),
      },
      { label: 'Export the page as SVG', icon: ImageDown, run: () => exportPage(diagram) },
      ...(diagram.state.page ? sharingActions(diagram, diagram.state.page) : []),
      {
        label: 'Print',
        icon: Printer,
        keys: ['Ctrl+P'],
        isEnabled: deviceId !== undefined,
        run: () => session.openView(deviceViewId(deviceId ?? '', 'documentation')),
      },
    ],
  ];
}

/** Also every page, by its name. */
export function paletteCommands(diagram: Diagram): Action[] {
  const pages = pagesOf(diagram.state.fupla).map(({ id, name }, index): Action => ({
    label: `Go to page ${index + 1}${name && `: ${name}`}`,
    icon: ChevronDown,
    run: () => diagram.goTo({ pageId: id }),
  }));
  return [...selectionCommands(diagram), ...pageCommands(diagram), fileActions(diagram), pages]
    .flat()
    .map((action) => ({
      ...action,
      // Once the palette has closed, which takes the focus with it.
      run: () =>
        void setTimeout(() => {
          diagram.focus();
          action.run();
        }),
    }));
}
