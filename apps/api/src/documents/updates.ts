import * as Y from 'yjs';

export type DecodedUpdate = ReturnType<typeof Y.decodeUpdate>;

/**
 * Reads an update whole, and throws if it is at odds with itself. Yjs would stumble on that with
 * half of it applied, or much later in a colleague's edit, as it holds back what comes too early.
 */
export function checkUpdate(update: Uint8Array): DecodedUpdate {
  const decoded = Y.decodeUpdate(update);
  const ends = new Map<number, number>();
  let lastClient: number | undefined;
  for (const struct of decoded.structs) {
    const { client, clock } = struct.id;
    if (!isSpan(clock, struct.length)) throw new Error('A part is empty or out of range.');
    if (ends.has(client) && (client !== lastClient || clock !== ends.get(client)))
      throw new Error('The parts of an author are out of order.');
    ends.set(client, clock + struct.length);
    lastClient = client;

    if (!(struct instanceof Y.Item)) continue;
    for (const other of [struct.origin, struct.rightOrigin, struct.parent]) {
      if (other instanceof Y.ID && other.client === client && other.clock >= clock)
        throw new Error('A part builds on one that its author made later.');
    }
  }
  for (const deletions of decoded.ds.clients.values()) {
    if (!deletions.every(({ clock, len }) => isSpan(clock, len)))
      throw new Error('A deletion is empty or out of range.');
  }
  return decoded;
}

function isSpan(clock: number, length: number): boolean {
  return length > 0 && Number.isSafeInteger(clock + length);
}

/** Whether it speaks of parts that the document lacks. After applying it, those are held back. */
export function reachesBeyond({ store }: Y.Doc, { structs, ds }: DecodedUpdate): boolean {
  return (
    structs.some(({ id, length }) => id.clock + length > Y.getState(store, id.client)) ||
    [...ds.clients].some(([client, deletions]) =>
      deletions.some(({ clock, len }) => clock + len > Y.getState(store, client)),
    )
  );
}

/** A client that connects repeats all deletions that it knows, which is no edit. */
export function wouldChange(document: Y.Doc, update: DecodedUpdate): boolean {
  if (reachesBeyond(document, update)) return true;
  for (const [client, deletions] of update.ds.clients) {
    const structs = document.store.clients.get(client) ?? [];
    for (const { clock, len } of deletions) {
      for (let index = Y.findIndexSS(structs, clock); ; index++) {
        const struct = structs[index];
        if (!struct || struct.id.clock >= clock + len) break;
        if (!struct.deleted) return true;
      }
    }
  }
  return false;
}
