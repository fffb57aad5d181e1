import {
  aligned,
  type Edge,
  selectionOf,
  stretchedBy,
  withConnectors,
  withItem,
  without,
  withPinMode,
} from '@pcd/diagram';
import { lastingIdOf, type PinMode, type Point } from '@pcd/model/fupla';
import {
  AlignEndHorizontal,
  AlignEndVertical,
  AlignStartHorizontal,
  AlignStartVertical,
  Cable,
  Circle,
  CircleHelp,
  CopyPlus,
  Minus,
  Pencil,
  Plus,
  Replace,
  Route,
  Spline,
  Trash2,
  TrendingDown,
  TrendingUp,
} from 'lucide-react';
import { clipboardCommands } from '../canvas/clipboard';
import { type DiagramCommand, madeAfresh } from '../canvas/commands';
import { commentCommand } from '../comments/start-thread';
import { clipperOf, duplicate } from './clipboard';
import { nameOfBox } from './describe';
import { type Diagram, newId } from './diagram';
import { showFBoxHelp } from './fbox-help';
import { itemCommands, probeCommands } from './online/online-commands';
import { offerReplacement } from './unknown/commands';

const PIN_MODE_ICONS = { inverted: Circle, rising: TrendingUp, falling: TrendingDown };
const ALIGN_ICONS = {
  left: AlignStartVertical,
  right: AlignEndVertical,
  top: AlignStartHorizontal,
  bottom: AlignEndHorizontal,
};

/** What can be done to the selection, in groups. Those that do not apply are left out. */
export function selectionCommands(diagram: Diagram, at?: Point): DiagramCommand[][] {
  return madeAfresh(() => commandsNow(diagram, at));
}

function commandsNow(diagram: Diagram, at: Point | undefined): DiagramCommand[][] {
  const { editor, layout, keyboard } = diagram;
  const { selection, selectedBoxes: boxes } = editor;
  const { page } = layout;
  const canEdit = !editor.host.isReadOnly();
  const box = boxes.length === 1 ? boxes[0] : undefined;
  const pin = layout.pins.get(selection.pin ?? '');
  const pinWires = page.wires
    .filter(({ from, to }) => from === pin?.end || to === pin?.end)
    .map(({ to }) => to);
  const when = (applies: unknown, ...commands: DiagramCommand[]): DiagramCommand[] =>
    applies ? commands : [];

  const mode = (wanted: PinMode, label: string, key: string): DiagramCommand => ({
    label: pin?.mode === wanted ? `Remove: ${label}` : label,
    icon: PIN_MODE_ICONS[wanted],
    keys: [key],
    run() {
      if (box?.item.kind !== 'fbox' || !pin?.member) return;
      const item = withPinMode(box.item, pin.member.id, pin.mode === wanted ? undefined : wanted);
      editor.commit(withItem(page, item));
    },
  });
  const stretch = (by: number, label: string, keys: string[]): DiagramCommand => ({
    label,
    keys,
    icon: by > 0 ? Plus : Minus,
    run: () => editor.commit(stretchedBy(editor, box?.item.id ?? '', by)),
  });
  const align = (edge: Edge): DiagramCommand => ({
    label: `Align ${edge}`,
    icon: ALIGN_ICONS[edge],
    run: () => editor.commit(aligned(layout, selection.items, edge)),
  });
  const isBent = [...selection.wires].some((to) => layout.routes.get(to)?.wire.via);
  const straightened = () =>
    page.wires.map((wire) => (selection.wires.has(wire.to) ? { ...wire, via: undefined } : wire));

  return [
    [...itemCommands(diagram), ...probeCommands(diagram)],
    [
      ...when(canEdit && pin, {
        label: 'Start a wire',
        icon: Spline,
        keys: ['Enter'],
        run: () => keyboard.enter(),
      }),
      ...when(canEdit && pin?.member?.type === 'bit', mode('inverted', 'Invert', '!')),
      ...when(
        canEdit && pin?.member?.type === 'bit' && !pin.member.edge,
        mode('rising', 'Rising edge only', '/'),
        mode('falling', 'Falling edge only', '\\'),
      ),
      ...when(canEdit && box && !pin, {
        label: box?.shape && box.fields.length === 0 ? 'Name' : 'Edit text',
        icon: Pencil,
        keys: ['Enter', 'F2'],
        run: () => keyboard.enter(),
      }),
      ...when(
        canEdit && box?.shape?.type.stretch,
        stretch(1, 'Add a row', ['+']),
        stretch(-1, 'Remove a row', ['-']),
      ),
      ...when(canEdit && boxes.some(({ shape }) => shape), {
        label: 'Connect all pins',
        icon: Cable,
        keys: ['Ctrl+L'],
        run: () => editor.commit(withConnectors(layout, selection.items, newId)),
      }),
      ...when(canEdit && isBent, {
        label: 'Route automatically',
        icon: Route,
        run: () => editor.commit({ ...page, wires: straightened() }),
      }),
      ...(box && !pin
        ? [
            commentCommand(diagram.session, {
              fileId: diagram.fileId,
              pageId: page.id,
              itemId: lastingIdOf(box.item),
              title: nameOfBox(box),
            }),
          ]
        : []),
      ...when(canEdit && !pin && box?.shape?.type.vendor, {
        label: 'Replace everywhere',
        icon: Replace,
        run: () => offerReplacement(diagram.session, box?.shape?.type.vendor?.macro),
      }),
      ...when(box?.shape && !box.shape.type.vendor, {
        label: 'Help',
        icon: CircleHelp,
        keys: ['F1'],
        run: () => box?.shape && showFBoxHelp(diagram.session, box.shape.type),
      }),
    ],
    when(canEdit && boxes.length > 1, ...(['left', 'right', 'top', 'bottom'] as const).map(align)),
    [
      ...clipboardCommands(
        clipperOf(diagram, () => at),
        { canCopy: boxes.length > 0, canEdit },
      ),
      ...when(canEdit && boxes.length > 0, {
        label: 'Duplicate',
        icon: CopyPlus,
        keys: ['Ctrl+D'],
        run: () => duplicate(diagram),
      }),
      ...when(canEdit && boxes.length + selection.wires.size > 0, {
        label: pin ? 'Delete its wires' : 'Delete',
        icon: Trash2,
        keys: ['Delete', 'Backspace'],
        run() {
          editor.commit(without(page, pin ? selectionOf([], pinWires) : selection));
          if (!pin) editor.select(selectionOf());
        },
      }),
      ...when(pinWires.length > 0, {
        label: 'Select its wire',
        icon: Route,
        keys: ['='],
        run: () => editor.select(selectionOf([], pinWires.slice(0, 1))),
      }),
    ],
  ].filter((group) => group.length > 0);
}
