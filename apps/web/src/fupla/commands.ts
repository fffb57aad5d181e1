import { newConnector, placeItems, selectionOf } from '@pcd/diagram';
import { type Item, pagesOf } from '@pcd/model/fupla';
import { BoxSelect, ChevronDown, ChevronUp, Code, ImageDown, ListOrdered } from 'lucide-react';
import {
  type DiagramCommand,
  forPalette,
  printCommand,
  undoCommands,
  zoomCommands,
} from '../canvas/commands';
import type { Action } from '../ui/menu';
import { type Diagram, newId } from './diagram';
import { stepCommands } from './online/online-commands';
import { fileActions } from './outline-actions';
import { exportPage } from './pictures';
import { sharingActions } from './team/sharing-actions';
import { selectionCommands } from './selection-commands';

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
  const { editor, layout, store, state } = diagram;
  // The code of a step is no page among others, and its chart sees to the file.
  const inFile = (...commands: Action[]): Action[] => (diagram.elementId ? [] : commands);
  return [
    [
      ...undoCommands(diagram),
      {
        label: 'Select all',
        icon: BoxSelect,
        keys: ['Ctrl+A'],
        run: () => editor.select(selectionOf(layout.boxes.keys())),
      },
    ],
    [
      ...inFile(
        {
          label: 'Previous page',
          icon: ChevronUp,
          keys: ['PageUp'],
          run: () => diagram.turnPage(-1),
        },
        {
          label: 'Next page',
          icon: ChevronDown,
          keys: ['PageDown'],
          run: () => diagram.turnPage(1),
        },
      ),
      ...zoomCommands(diagram),
    ],
    [
      ...stepCommands(diagram),
      {
        label: state.showsOrder ? 'Hide the order of execution' : 'Show the order of execution',
        icon: ListOrdered,
        run: () => store.setState({ showsOrder: !state.showsOrder }),
      },
      ...inFile(
        {
          label: state.showsIl ? 'Show the diagram' : 'Show the generated IL',
          icon: Code,
          run: () => store.setState({ showsIl: !state.showsIl }),
        },
        { label: 'Export the page as SVG', icon: ImageDown, run: () => exportPage(diagram) },
        ...(state.page ? sharingActions(diagram, state.page) : []),
      ),
      printCommand(diagram),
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
  const ofFile = diagram.elementId ? [] : [fileActions(diagram), pages];
  return forPalette(diagram, [...selectionCommands(diagram), ...pageCommands(diagram), ...ofFile]);
}
