import { dataTypesOf, FBOXES } from '@pcd/compiler/fupla';
import { parseAddress } from '@pcd/model';
import { editFupla, fuplaHistory, readFupla, startFuplaFile } from '@pcd/model/documents';
import { type Fupla, pagesOf, type Point, type Reference, withPage } from '@pcd/model/fupla';
import * as Y from 'yjs';
import {
  addedAt,
  blankPage,
  Keyboard,
  layOut,
  newConnector,
  newFBox,
  PageEditor,
  type Request,
  type Surroundings,
} from '../src';

export const SURROUNDINGS: Surroundings = {
  definitions: [],
  viewOf({ text }: Reference) {
    const operand = { type: parseAddress(text)?.medium ?? 'undeclared' };
    return {
      text,
      types: { read: dataTypesOf(operand, 'read'), write: dataTypesOf(operand, 'write') },
    };
  },
};

export const typeOf = (id: string) => FBOXES.find((type) => type.id === id)!;

export function blankFile() {
  const document = new Y.Doc();
  document.clientID = 0;
  const pages = [blankPage('first')];
  startFuplaFile(document, {
    blocks: [{ id: 'main', type: 'COB', name: 'Main', scope: 'local', pages }],
    definitions: [],
  });
  return Y.encodeStateAsUpdate(document);
}

/** One engineer's editor on a real document, without a screen. */
export class Desk {
  readonly document = new Y.Doc();
  readonly history;
  readonly requests: Request[] = [];
  readonly editor;
  readonly keyboard;
  private ids = 0;

  constructor(readonly seat = 1) {
    this.document.clientID = seat;
    Y.applyUpdate(this.document, blankFile());
    this.history = fuplaHistory(this.document, this);
    this.editor = new PageEditor({
      layout: () => this.layout,
      isReadOnly: () => pagesOf(this.fupla).length === 0,
      commit: (page) => this.edit((fupla) => withPage(fupla, page)),
      newId: this.newId,
      ask: (request) => this.requests.push(request),
      onChange: () => undefined,
    });
    this.keyboard = new Keyboard(this.editor);
  }

  readonly newId = () => `s${this.seat}n${++this.ids}`;

  get fupla() {
    return readFupla(this.document);
  }

  get layout() {
    return layOut(pagesOf(this.fupla)[0] ?? blankPage('none'), SURROUNDINGS);
  }

  get wires() {
    return [...this.layout.routes.values()].map(({ wire }) => `${wire.from} > ${wire.to}`).sort();
  }

  edit(change: (fupla: Fupla) => Fupla) {
    editFupla(this.document, change, this);
  }

  /** An FBox by its type, or a connector as `read I 0`. */
  add(id: string, what: string, x: number, y: number) {
    const [, kind, text] = /^(read|write) (.*)/.exec(what) ?? [];
    const item = kind
      ? newConnector(id, kind as 'read', { text: text! })
      : newFBox(id, typeOf(what));
    this.editor.commit(addedAt(this.layout, item, { x, y }));
    return this;
  }

  /** A pin by its end, or the middle of an item's head. */
  placeOf(what: string | Point): Point {
    if (typeof what !== 'string') return what;
    if (!what.startsWith('#')) return this.layout.pins.get(what)!.at;
    const { x, y, width } = this.layout.boxes.get(what.slice(1))!.rect;
    return { x: x + width / 2, y: y + 1 };
  }

  hold(from: string | Point, to: string | Point, adds = false) {
    const [start, end] = [this.placeOf(from), this.placeOf(to)];
    this.editor.pointerDown(start, { adds });
    this.editor.pointerMove({ x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 });
    this.editor.pointerMove(end);
    return end;
  }

  drag(from: string | Point, to: string | Point, adds = false) {
    this.editor.pointerUp(this.hold(from, to, adds));
    return this;
  }

  click(at: string | Point, adds = false) {
    return this.drag(at, at, adds);
  }

  hearFrom(other: Desk) {
    Y.applyUpdate(
      this.document,
      Y.encodeStateAsUpdate(other.document, Y.encodeStateVector(this.document)),
    );
  }
}
