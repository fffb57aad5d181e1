import type * as Y from 'yjs';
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
    window.addEventListener('beforeunload', this.holdEditsAtRisk);
    window.addEventListener('offline', this.reconnect);
  }

  open(name: string): SharedDocument {
    const known = this.documents.get(name);
    if (known) return known;

    const { id, name: myName, seat } = this.me;
    let wasLoaded = false;
    const key = { userId: id, projectId: this.projectId, document: name };
    const document = new SharedDocument(key, () => {
      notify(this.listeners);
      if (document.isLoaded && !wasLoaded) notify(this.editListeners);
      wasLoaded = document.isLoaded;
    });
    document.provider.awareness.setLocalStateField('person', { id, name: myName, seat });
    document.doc.on('update', () => notify(this.editListeners));
    this.documents.set(name, document);
    return document;
  }

  /** For the document of a new file or device, which can be edited without the server. */
  create(name: string): Y.Doc {
    const document = this.open(name);
    document.markNew();
    return document.doc;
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

  get hasEditsAtRisk(): boolean {
    return [...this.documents.values()].some(({ hasEditsAtRisk }) => hasEditsAtRisk);
  }

  get cannotKeepEdits(): boolean {
    return [...this.documents.values()].some(({ cannotKeepEdits }) => cannotKeepEdits);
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
    window.removeEventListener('beforeunload', this.holdEditsAtRisk);
    window.removeEventListener('offline', this.reconnect);
    this.listeners.clear();
    this.editListeners.clear();
    for (const document of this.documents.values()) document.close();
  }

  private readonly holdEditsAtRisk = (event: BeforeUnloadEvent): void => {
    if (this.hasEditsAtRisk) event.preventDefault();
  };

  private readonly reconnect = (): void => {
    for (const document of this.documents.values()) document.reconnect();
  };
}

function listen(listeners: Set<() => void>, listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function notify(listeners: Set<() => void>): void {
  for (const listener of [...listeners]) listener();
}
