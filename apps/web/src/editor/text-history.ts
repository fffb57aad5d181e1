import * as Y from 'yjs';
import { type Direction, inEditOrder } from '../documents/edit-order';

/** One for each file, however many editors show it. It ends with the file's document. */
const histories = new Map<Y.Text, TextHistory>();

/** What else has to happen when a step is undone or redone. */
export type Companion = Record<Direction, () => void>;

/** One's own edits to a text. */
export class TextHistory {
  private readonly edits: Y.UndoManager;
  private undoRewrite: (() => void) | undefined;

  static of(text: Y.Text, ownOrigin: unknown): TextHistory {
    return histories.get(text) ?? new TextHistory(text, ownOrigin);
  }

  static editsOf(text: Y.Text): Y.UndoManager | undefined {
    return histories.get(text)?.edits;
  }

  /** Begins a new step with an edit that goes along with a change in another document. */
  static accompany(text: Y.Text, companion: Companion, edit: () => void): void {
    const edits = TextHistory.editsOf(text);
    edits?.stopCapturing();
    edit();
    edits?.undoStack.at(-1)?.meta.set('companion', companion);
  }

  private constructor(text: Y.Text, ownOrigin: unknown) {
    this.edits = inEditOrder(new Y.UndoManager(text, { trackedOrigins: new Set([ownOrigin]) }));
    this.edits.on('stack-item-popped', ({ stackItem, type }) => {
      const companion = stackItem.meta.get('companion') as Companion | undefined;
      const reverse = type === 'undo' ? this.edits.redoStack : this.edits.undoStack;
      reverse.at(-1)?.meta.set('companion', companion);
      companion?.[type]();
    });
    histories.set(text, this);
    text.doc?.on('destroy', () => histories.delete(text));
  }

  undo(): void {
    if (this.edits.undo()) return;
    const { undoRewrite } = this;
    this.undoRewrite = undefined;
    undoRewrite?.();
  }

  redo(): void {
    this.edits.redo();
  }

  /**
   * Has the server rewrite words in the files. Undoing what was typed before would leave the server's
   * letters behind, so in each file that changes, the rewrite becomes the oldest step.
   */
  static async acrossRewrite(rewrite: () => Promise<unknown>, undo?: () => void): Promise<void> {
    const before = [...histories].map(([text, history]) => ({ text, history, was: String(text) }));
    await rewrite();
    for (const { history } of before.filter(({ text, was }) => String(text) !== was)) {
      history.edits.clear();
      history.undoRewrite = undo;
    }
  }
}
