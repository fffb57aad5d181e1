import { setTimeout as sleep } from 'node:timers/promises';
import { sharedText } from '@pcd/model/documents';
import * as Y from 'yjs';
import { seededRandom } from '../benchmark';
import type { Client } from './clients';

export const EDITS_PER_SECOND = 400;
const PATIENCE_MS = 120_000;
const FIRST_MARK = 0x3400;
const MARKS = 0x6000;

/** The people in one document. */
export type Team = Client[];

/** An edit is one character, which no other edit of its document has. */
export function markOf(edit: number): string {
  if (edit >= MARKS) throw new Error('A document has had more edits than there are marks.');
  return String.fromCharCode(FIRST_MARK + edit);
}

export async function until(what: string, condition: () => boolean): Promise<void> {
  for (const start = Date.now(); !condition(); await sleep(50)) {
    if (Date.now() - start > PATIENCE_MS) throw new Error(`Waited in vain until ${what}.`);
  }
}

/** Makes edits at a steady rate, however the server is doing, and times them to each colleague. */
export class Load {
  /** In milliseconds. */
  delays: number[] = [];
  private readonly random = seededRandom(1);
  private readonly awaited = new Map<Client, { author: number; clock: number; at: number }[]>();
  private readonly startedAt = performance.now();
  private readonly timer = setInterval(() => this.makeDueEdits(), 1);
  private made = 0;

  constructor(private readonly teams: Team[]) {
    for (const client of teams.flat()) {
      this.awaited.set(client, []);
      client.doc.on('update', () => this.noteArrivals(client));
    }
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** Throws unless all in each team come to the same text, with every edit in it. */
  async finish(): Promise<void> {
    this.stop();
    const awaited = this.awaited;
    await until('every edit arrived', () => [...awaited.values()].every(({ length }) => !length));
    for (const team of this.teams) {
      const [text = '', ...others] = team.map(({ doc }) => sharedText(doc).toString());
      const hasAll = team.every(({ edits }) => edits.every((edit) => text.includes(markOf(edit))));
      if (!hasAll || others.some((other) => other !== text)) throw new Error('A team differs.');
    }
  }

  private makeDueEdits(): void {
    const due = ((performance.now() - this.startedAt) / 1000) * EDITS_PER_SECOND;
    for (; this.made < due; this.made++) {
      const team = this.pick(this.teams);
      const author = this.pick(team);
      const edit = team.reduce((count, { edits }) => count + edits.length, 0);
      const text = sharedText(author.doc);
      const at = performance.now();
      text.insert(Math.floor(this.random() * text.length), markOf(edit));
      author.edits.push(edit);
      author.afterEdit();

      const { clientID, store } = author.doc;
      const sent = { author: clientID, clock: Y.getState(store, clientID), at };
      for (const colleague of team)
        if (colleague !== author) this.awaited.get(colleague)?.push(sent);
    }
  }

  private noteArrivals(client: Client): void {
    const now = performance.now();
    const stillAwaited = [];
    for (const sent of this.awaited.get(client) ?? []) {
      if (Y.getState(client.doc.store, sent.author) >= sent.clock) this.delays.push(now - sent.at);
      else stillAwaited.push(sent);
    }
    this.awaited.set(client, stillAwaited);
  }

  private pick<T>(items: T[]): T {
    return items[Math.floor(this.random() * items.length)] as T;
  }
}
