export interface Selection {
  items: ReadonlySet<string>;
  /** By the inputs that they lead to. */
  wires: ReadonlySet<string>;
  pin?: string | undefined;
}

export function selectionOf(items: Iterable<string> = [], wires: Iterable<string> = []): Selection {
  return { items: new Set(items), wires: new Set(wires) };
}

export function toggled(ids: ReadonlySet<string>, id: string): string[] {
  return ids.has(id) ? [...ids].filter((other) => other !== id) : [...ids, id];
}
