import type { AddressTable } from '@pcd/model';

export type Entry = AddressTable['entries'][number];

const GENERATION = /~(\d+)$/;

/**
 * Reads and extends an address table. No entry is ever changed: when a symbol has to move or grow,
 * it gets another one under `key~2`, and its old addresses rest.
 */
export class AddressBook {
  readonly entries: Entry[];
  private readonly generations = new Map<string, number>();
  /** By type and then by key, as joining the two would be most of the cost of a look-up. */
  private readonly latest = new Map<string, Map<string, { entry: Entry; generation: number }>>();

  constructor({ entries }: AddressTable) {
    this.entries = [...entries];
    for (const entry of entries) {
      const generation = Number(GENERATION.exec(entry.key)?.[1] ?? 1);
      this.remember(entry.key.replace(GENERATION, ''), entry, generation);
    }
  }

  find(key: string, type: string): Entry | undefined {
    return this.latest.get(type)?.get(key)?.entry;
  }

  /** Adds an entry unless the one in force already covers these addresses. */
  record(key: string, type: string, address: number, size: number): void {
    const present = this.find(key, type);
    if (present?.address === address && present.size >= size) return;
    const generation = (this.generations.get(key) ?? 0) + 1;
    const entry = { key: generation > 1 ? `${key}~${generation}` : key, type, address, size };
    this.entries.push(entry);
    this.remember(key, entry, generation);
  }

  private remember(key: string, entry: Entry, generation: number): void {
    this.generations.set(key, Math.max(generation, this.generations.get(key) ?? 0));
    let ofType = this.latest.get(entry.type);
    if (!ofType) this.latest.set(entry.type, (ofType = new Map()));
    if (generation > (ofType.get(key)?.generation ?? 0)) ofType.set(key, { entry, generation });
  }
}
