import type { Point } from '@pcd/model/fupla';
import { centreOf, plus, type Rect } from '../geometry';
import { moved } from './arrange';
import { commonType, type Pin } from './boxes';
import { drawWire } from './gestures/draw-wire';
import { nearest, neighbour } from './hits';
import type { PageEditor } from './page-editor';
import { selectionOf } from './selection';
import { bent, beside, dropped, inFlowOrder, withWire } from './wiring';

/** Selecting, moving and wiring without a pointer. */
export class Keyboard {
  /** The wire that is being drawn, and where its loose end is. */
  private wire: { from: Pin; at: Point } | undefined;

  constructor(private readonly editor: PageEditor) {}

  get isWiring(): boolean {
    return this.wire !== undefined && this.editor.isBusy;
  }

  /** What should be in sight. */
  get focus(): Rect | undefined {
    if (this.isWiring && this.wire) return { ...this.wire.at, width: 0, height: 0 };
    return this.editor.selectedBoxes.at(-1)?.rect;
  }

  /** Moves the loose end from pin to pin, or else the selection. Tells whether there was either. */
  step(direction: Point, steps: number): boolean {
    const { editor, wire } = this;
    const { layout, selection } = editor;
    if (wire && this.isWiring) {
      const pins = [...layout.pins.values()].filter(
        (pin) => pin.side !== wire.from.side && commonType(...inFlowOrder(pin, wire.from)),
      );
      wire.at = neighbour(pins, ({ at }) => at, wire.at, direction)?.at ?? wire.at;
      editor.pointerMove(wire.at);
      return true;
    }
    const by = { x: direction.x * steps, y: direction.y * steps };
    if (selection.items.size === 0) return this.bend(by);
    const page = moved(layout, selection.items, by);
    const items = page.items.filter(({ id }) => selection.items.has(id));
    // In passing, nothing is to catch on a wire or pin; only a single step does that.
    editor.commit(steps === 1 ? dropped(layout, page, items) : page);
    return true;
  }

  selectNeighbour(direction: Point, adds: boolean): void {
    const { editor } = this;
    const boxes = [...editor.layout.boxes.values()];
    const from = editor.selectedBoxes.at(-1)?.rect;
    const next = from
      ? neighbour(boxes, ({ rect }) => centreOf(rect), centreOf(from), direction)
      : nearest(boxes, ({ rect }) => rect.x + rect.y);
    if (!next) return;
    const others = adds ? [...editor.selection.items].filter((id) => id !== next.item.id) : [];
    editor.select(selectionOf([...others, next.item.id]));
  }

  selectNextPin(step: 1 | -1): void {
    const pins = this.editor.selectedBoxes.at(-1)?.pins ?? [];
    const index = pins.findIndex(({ end }) => end === this.editor.selection.pin);
    const pin = pins.at((index < 0 && step < 0 ? -1 : index + step) % pins.length);
    if (pin) this.editor.selectPin(pin);
  }

  /** Ends a wire, or starts one at the selected pin, or edits the selected item. */
  enter(): void {
    const { editor, wire } = this;
    if (editor.host.isReadOnly()) return;
    if (wire && this.isWiring) return editor.pointerUp(wire.at);
    const from = editor.layout.pins.get(editor.selection.pin ?? '');
    const [box] = editor.selectedBoxes;
    if (from) {
      this.wire = { from, at: beside(from) };
      editor.begin(drawWire(editor, from), this.wire.at);
    } else if (box) {
      const field = box.fields.find(({ text }) => !text) ?? box.fields[0];
      editor.host.ask({ kind: 'edit', itemId: box.item.id, fieldId: field?.id });
    }
  }

  /** A name is being typed: at the selected pin, into an empty connector, or at the point. */
  type(typed: string, at: Point): void {
    const { editor } = this;
    if (editor.host.isReadOnly()) return;
    const loose = editor.layout.pins.get(editor.selection.pin ?? '');
    const [box, second] = editor.selectedBoxes;
    editor.cancel();
    if (!loose && !second && box?.symbol?.text === '') {
      editor.host.ask({ kind: 'edit', itemId: box.item.id, typed });
    } else editor.host.ask({ kind: 'add', at: loose ? beside(loose) : at, loose, typed });
  }

  /** Pushes the middle one of the selected wire's segments that lie across the step. */
  private bend(by: Point): boolean {
    const { layout, selection } = this.editor;
    const route = layout.routes.get([...selection.wires][0] ?? '');
    if (!route) return false;
    const across = route.points.flatMap((a, index): [Point, Point][] => {
      const b = route.points[index + 1];
      return b && (a.y === b.y) === (by.y !== 0) ? [[a, b]] : [];
    });
    const segment = across[across.length >> 1];
    if (segment)
      this.editor.commit(withWire(layout.page, bent(route, segment, plus(segment[0], by))));
    return true;
  }
}
