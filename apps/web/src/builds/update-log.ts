import type * as Y from 'yjs';
import type { SharedDocument } from '../documents/shared-document';
import type { CheckJob } from './check-protocol';

/** Collects what happens to some documents, for a copy of them elsewhere. */
export class UpdateLog {
  private readonly followed = new Map<string, { document: Y.Doc; stop(): void }>();
  private updates: CheckJob['updates'] = [];

  constructor(private readonly onEdit: () => void) {}

  /** A document that is new to the log is entered whole. */
  follow(name: string, shared: SharedDocument): void {
    const { doc: document } = shared;
    const known = this.followed.get(name);
    if (known?.document === document) return;
    known?.stop();
    const note = (update: Uint8Array): void => {
      this.updates.push([name, update]);
      this.onEdit();
    };
    this.updates.push([name, shared.asUpdate]);
    document.on('update', note);
    this.followed.set(name, { document, stop: () => document.off('update', note) });
  }

  get hasUpdates(): boolean {
    return this.updates.length > 0;
  }

  take(): CheckJob['updates'] {
    const { updates } = this;
    this.updates = [];
    return updates;
  }

  stop(): void {
    for (const { stop } of this.followed.values()) stop();
  }
}
