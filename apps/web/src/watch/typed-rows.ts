import {
  addressesIn,
  formatAddress,
  InputError,
  parseRanges,
  symbolTarget,
  type ValueIndex,
  type WatchRow,
} from '@pcd/model';

type TypedRow = Pick<WatchRow, 'target' | 'format'>;

/** Symbols, groups such as `Supply.*`, addresses and ranges, parted by commas or line ends. */
export function typedRows(text: string, symbols: ValueIndex, device: string): TypedRow[] {
  const parts = text.split(/[,;\n\t]/).filter((part) => part.trim());
  return parts.flatMap((part): TypedRow[] => {
    const typed = symbolTarget(part);
    const named = valuesNamed(typed, symbols);
    if (named.length > 0) return named.map((target) => ({ target }));
    if (symbols.declares(typed))
      throw new InputError(`Several files declare ${typed}. Make one public, or give its address.`);
    if (/^[IOFRTC]\s*\d/i.test(typed)) return rowsOfRanges(part);
    throw new InputError(`${device} has no symbol ${typed.slice(0, 60)} that holds a value.`);
  });
}

function valuesNamed(typed: string, symbols: ValueIndex): string[] {
  const found = symbols.find(typed)?.name;
  if (!typed.endsWith('*')) return found ? [found] : [];
  const prefix = typed.slice(0, -1).toLowerCase();
  const values = symbols.values.filter(({ name }) => name?.toLowerCase().startsWith(prefix));
  return [...new Set(values.map((value) => symbols.targetOf(value)))];
}

function rowsOfRanges(text: string): TypedRow[] {
  return parseRanges(text).flatMap((range) =>
    addressesIn(range).map((address) => ({
      target: formatAddress(address),
      ...(range.format !== 'decimal' && { format: range.format }),
    })),
  );
}
