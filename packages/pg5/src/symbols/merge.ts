import { keyOf } from '@pcd/compiler/syntax';
import { BLANK_SYMBOL, type SymbolFields } from '@pcd/model';

type Field = keyof SymbolFields;

/** A symbol that the device has already. */
export interface Known {
  fields: SymbolFields;
  fileId: string | undefined;
}

export type Match<Existing, Incoming> =
  | {
      kind: 'new';
      incoming: Incoming;
      /** A local symbol of another file with this name, or else any symbol at this address. */
      alike?: { existing: Existing; in: 'name' | 'address' } | undefined;
    }
  | { kind: 'same'; incoming: Incoming; existing: Existing; freeName: string }
  | {
      kind: 'clash';
      incoming: Incoming;
      existing: Existing;
      /** The fields that replacing would change, with their new values. */
      differences: Partial<SymbolFields>;
      /** Under this name both can be kept. */
      freeName: string;
    };

// prettier-ignore
const COMPARED: Field[] = [
  'type', 'value', 'firstTimeValue', 'content', 'scope', 'comment', 'tags', 'unit', 'scale',
];

/** Two symbols of one name cannot be told apart if they share a file, or if either is public. */
export function areRivals(one: Known, other: Known): boolean {
  return (
    one.fileId === other.fileId || [one, other].some(({ fields }) => fields.scope === 'public')
  );
}

/** Says what each symbol would meet in a file. The incoming ones must have different names. */
export function matchSymbols<
  Existing extends Known,
  Incoming extends SymbolFields & { fileId?: string },
>(
  list: { symbols: Incoming[]; lacks: Field[] },
  defaultFileId: string,
  known: Existing[],
): Match<Existing, Incoming>[] {
  const byName = new Map<string, Existing[]>();
  for (const existing of known) {
    const key = keyOf(existing.fields.name);
    byName.set(key, byName.get(key) ?? []);
    byName.get(key)?.push(existing);
  }
  const byAddress = new Map(known.map((existing) => [addressOf(existing.fields), existing]));
  byAddress.delete(undefined);
  const taken = new Set([...byName.keys(), ...list.symbols.map(({ name }) => keyOf(name))]);

  return list.symbols.map((incoming) => {
    const { fileId = defaultFileId } = incoming;
    const namesakes = (incoming.name && byName.get(keyOf(incoming.name))) || [];
    const existing =
      namesakes.find((namesake) => namesake.fileId === fileId) ??
      namesakes.find((namesake) => areRivals(namesake, { fields: incoming, fileId }));
    if (!existing) {
      const alike = namesakes[0] ?? byAddress.get(addressOf(incoming));
      const what = namesakes[0] ? 'name' : 'address';
      return { kind: 'new', incoming, alike: alike && { existing: alike, in: what } };
    }
    const differences = differencesOf(existing.fields, incoming, list.lacks);
    const both = { incoming, existing, freeName: take(incoming.name, taken) };
    return Object.keys(differences).length === 0
      ? { kind: 'same', ...both }
      : { kind: 'clash', differences, ...both };
  });
}

/** The name with the first free number after it, which is then taken too. */
function take(name: string, takenKeys: Set<string>): string {
  let number = 2;
  while (takenKeys.has(keyOf(`${name}_${number}`))) number++;
  takenKeys.add(keyOf(`${name}_${number}`));
  return `${name}_${number}`;
}

function differencesOf(
  existing: SymbolFields,
  incoming: SymbolFields,
  lacks: Field[],
): Partial<SymbolFields> {
  const differing = COMPARED.filter((field) => {
    const wanted = meaningOf(incoming, field);
    const isUnsaid = lacks.includes(field) && wanted === meaningOf(BLANK_SYMBOL, field);
    return !isUnsaid && wanted !== meaningOf(existing, field);
  });
  return Object.fromEntries(differing.map((field) => [field, incoming[field]]));
}

/** Spaces and letter case matter to IL only within quotes. */
function meaningOf(symbol: SymbolFields, field: Field): string {
  if (field === 'tags') return (symbol.tags ?? []).toSorted().join();
  const text = String(symbol[field] ?? '').trim();
  if (field === 'comment' || field === 'unit') return text;
  const plain = text.replace(/("[^"]*"|'[^']*')|[^"']+/g, (piece, quoted?: string) => {
    return quoted ?? keyOf(piece).replace(/\s/g, '');
  });
  return field === 'type' && plain === 'CONST' ? '' : plain;
}

function addressOf({ type, value }: SymbolFields): string | undefined {
  const [medium] = /^[IOFRTC]\b/i.exec(type) ?? [];
  const [number] = /^\d+(?=$|\s*\[)/.exec(value) ?? [];
  return medium && number && `${medium.toUpperCase()} ${Number(number)}`;
}
