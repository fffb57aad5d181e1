import { MAIN_DRAFT, ROOMS_PATH } from '@pcd/model/documents';
import { socketUrl } from '../api/api';
import type { Person } from '../people/person';
import { SAVE_STATES, type SaveState, SharedDocument } from './shared-document';

const SAVE_WAIT_MS = 10_000;

/** The documents of one project that this tab has open. */
export class ProjectDocuments {
  private readonly documents = new Map<string, SharedDocument>();
  private readonly listeners = new Set<() => void>();
  private readonly editListeners = new Set<() => void>();

  constructor(
    private readonly projectId: string,
    private readonly me: Person,
  ) {
    window.addEventListener('beforeunload', this.holdUnsavedEdits);
  }

  open(name: string): SharedDocument {
    const known = this.documents.get(name);
    if (known) return known;

    const room = `${this.projectId}/${MAIN_DRAFT}/${name}`;
    const document = new SharedDocument(socketUrl(ROOMS_PATH), room, () => notify(this.listeners));
    const { id, name: myName, seat } = this.me;
    document.provider.awareness.setLocalStateField('person', { id, name: myName, seat });
    document.provider.on('sync', () => notify(this.editListeners));
    document.doc.on('update', () => notify(this.editListeners));
    this.documents.set(name, document);
    return document;
  }

  /** Closes the other documents, except those that are still loading or saving. */
  keepOnly(names: string[]): void {
    for (const [name, document] of this.documents) {
      if (names.includes(name) || document.hasUnsavedEdits || !document.isLoaded) continue;
      this.documents.delete(name);
      document.close();
    }
  }

  get saveState(): SaveState {
    const states = [...this.documents.values()].map(({ saveState }) => saveState);
    return SAVE_STATES.findLast((state) => states.includes(state)) ?? 'saved';
  }

  get hasUnsavedEdits(): boolean {
    return [...this.documents.values()].some(({ hasUnsavedEdits }) => hasUnsavedEdits);
  }

  /** Reports that a document has loaded, or that its connection or save state has changed. */
  readonly onStateChange = (listener: () => void): (() => void) => listen(this.listeners, listener);

  /** Reports that a document has loaded, or that anyone has edited it. */
  onEdit(listener: () => void): () => void {
    return listen(this.editListeners, listener);
  }

  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!condition()) return;
        stop();
        resolve();
      };
      const stop = this.onStateChange(check);
      check();
    });
  }

  /** Gives up rather than wait long, since whatever waits for this must not happen by surprise. */
  async untilSaved(): Promise<void> {
    await Promise.race([
      this.until(() => this.saveState !== 'saving'),
      new Promise((resolve) => setTimeout(resolve, SAVE_WAIT_MS)),
    ]);
    if (this.hasUnsavedEdits)
      throw new Error('Your edits are not saved yet. Try again once they are.');
  }

  close(): void {
    window.removeEventListener('beforeunload', this.holdUnsavedEdits);
    this.listeners.clear();
    this.editListeners.clear();
    for (const document of this.documents.values()) document.close();
  }

  private readonly holdUnsavedEdits = (event: BeforeUnloadEvent): void => {
    if (this.hasUnsavedEdits) event.preventDefault();
  };
}

function listen(listeners: Set<() => void>, listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function notify(listeners: Set<() => void>): void {
  for (const listener of [...listeners]) listener();
}
