import type { Page, Point } from '@pcd/model/fupla';
import type { Piece } from '../figures';
import { distance } from '../geometry';
import type { Box, Pin } from './boxes';
import { bendWire } from './gestures/bend-wire';
import { drawWire } from './gestures/draw-wire';
import { marquee } from './gestures/marquee';
import { moveItems } from './gestures/move-items';
import { stretch } from './gestures/stretch';
import { type Hit, hitAt } from './hits';
import type { Layout } from './layout';
import { type Selection, selectionOf, toggled } from './selection';
import type { Refusal } from './wiring';

/** A press that moves less than this is a click. */
const SLACK = 0.35;

/** What the editor needs a screen for. */
export type Request =
  | { kind: 'add'; at: Point; loose?: Pin | undefined; typed?: string }
  | { kind: 'edit'; itemId: string; fieldId?: string | undefined; typed?: string }
  | { kind: 'refusal'; refusal: Refusal; pins: [Pin, Pin] };

export interface EditorHost {
  /** Of the page as it is now, with the edits of colleagues. */
  layout(): Layout;
  isReadOnly(): boolean;
  /** One undo step. */
  commit(page: Page): void;
  newId(): string;
  ask(request: Request): void;
  onChange(): void;
}

/** What a gesture shows while it lasts. Nothing is stored until it ends. */
export interface Preview {
  page?: Page;
  pieces?: Piece[];
  /** How far the selection is being dragged, for colleagues to see. */
  step?: Point;
}

export interface Gesture {
  move(to: Point): Preview;
  finish(at: Point): void;
}

/** The selection and the gestures on one page, without any screen. */
export class PageEditor {
  selection: Selection = selectionOf();
  preview: Preview | undefined;
  private press: { at: Point; start(): Gesture | undefined; click(): void } | undefined;
  private gesture: Gesture | undefined;

  constructor(readonly host: EditorHost) {}

  get layout(): Layout {
    return this.host.layout();
  }

  get selectedBoxes(): Box[] {
    return [...this.selection.items].flatMap((id) => this.layout.boxes.get(id) ?? []);
  }

  get isBusy(): boolean {
    return Boolean(this.press ?? this.gesture);
  }

  hitAt(at: Point): Hit | undefined {
    return hitAt(this.layout, at, this.selection.items);
  }

  select(selection: Selection): void {
    this.selection = selection;
    this.host.onChange();
  }

  selectPin({ itemId, end }: Pin): void {
    this.select({ ...selectionOf([itemId]), pin: end });
  }

  /** Stores the page, and selects the items that are new on it. */
  commit(page: Page): void {
    if (this.host.isReadOnly()) return;
    const { boxes } = this.layout;
    const added = page.items.map(({ id }) => id).filter((id) => !boxes.has(id));
    this.host.commit(page);
    if (added.length > 0) this.select(selectionOf(added));
  }

  /** Starts a gesture that needs no button held, and that the next click ends. */
  begin(gesture: Gesture, at: Point): void {
    this.gesture = gesture;
    this.pointerMove(at);
  }

  pointerDown(at: Point, { adds = false } = {}): void {
    if (this.gesture) return;
    const hit = this.hitAt(at);
    const { items, wires } = this.selection;
    const click = (): void => {
      if (!hit) return adds ? undefined : this.select(selectionOf());
      if (hit.kind === 'pin') return this.selectPin(hit.pin);
      if (hit.kind === 'wire') {
        const { to } = hit.route.wire;
        return this.select(adds ? selectionOf(items, toggled(wires, to)) : selectionOf([], [to]));
      }
      const { id } = hit.box.item;
      this.select(adds ? selectionOf(toggled(items, id), wires) : selectionOf([id]));
    };
    const start = (): Gesture | undefined => {
      if (!hit) return marquee(this, at, adds);
      if (this.host.isReadOnly()) return undefined;
      if (hit.kind === 'pin') return drawWire(this, hit.pin);
      if (hit.kind === 'handle') return stretch(this, hit.box.item.id, at);
      if (hit.kind === 'wire') return bendWire(this, hit.route, hit.segment);
      if (!items.has(hit.box.item.id)) click();
      return moveItems(this, at);
    };
    this.press = { at, start, click };
  }

  pointerMove(at: Point): void {
    if (this.press && distance(this.press.at, at) > SLACK) {
      this.gesture = this.press.start();
      this.press = undefined;
    }
    if (!this.gesture) return;
    this.preview = this.gesture.move(at);
    this.host.onChange();
  }

  pointerUp(at: Point): void {
    const { press, gesture } = this;
    this.cancel();
    if (press) press.click();
    else gesture?.finish(at);
  }

  doubleClick(at: Point): void {
    if (this.host.isReadOnly()) return;
    const hit = this.hitAt(at);
    if (!hit) this.host.ask({ kind: 'add', at });
    else if (hit.kind === 'box') {
      this.host.ask({ kind: 'edit', itemId: hit.box.item.id, fieldId: hit.field?.id });
    }
  }

  cancel(): void {
    this.press = this.gesture = this.preview = undefined;
    this.host.onChange();
  }
}
