import { z } from 'zod';
import { addressSchema, formatAddress, isMedium } from '../address';
import { parseScale } from '../symbol-row';
import { addressOfTarget, type WatchFormat } from './watch-window';

/** A value of a build. One that the program uses by its address alone has no name. */
export const watchableValueSchema = z.object({
  name: z.string().nullable(),
  address: addressSchema,
  comment: z.string(),
  /** The path of the file that declares it. */
  file: z.string().optional(),
  isPublic: z.boolean().optional(),
  format: z.enum(['FLOAT', 'IEEE']).optional(),
  unit: z.string().optional(),
  scale: z.number().optional(),
});
export type WatchableValue = z.infer<typeof watchableValueSchema>;

interface SymbolOfBuild extends Pick<WatchableValue, 'comment' | 'file' | 'format'> {
  name: string;
  type: string;
  address: number;
  size: number;
  scope: 'local' | 'public';
  attributes?: Record<string, string>;
}

/** Each element of an array is a value of its own. */
export function valuesOfSymbols(symbols: readonly SymbolOfBuild[]): WatchableValue[] {
  return symbols.flatMap((symbol) => {
    const { name, type: medium, address, size, comment, file, format, attributes = {} } = symbol;
    if (!isMedium(medium)) return [];
    const isPublic = symbol.scope === 'public' || undefined;
    const [unit, scale] = [attributes['UNIT'], parseScale(attributes['SCALE'] ?? '')];
    return Array.from({ length: size }, (_, offset) => ({
      name: offset === 0 ? name : `${name}+${offset}`,
      address: { medium, number: address + offset },
      ...{ comment, file, isPublic, format, unit, scale },
    }));
  });
}

/** Finds what the targets of a watch window stand for in one build. */
export class ValueIndex {
  private readonly byName = new Map<string, WatchableValue[]>();

  constructor(readonly values: readonly WatchableValue[]) {
    for (const value of values) {
      const key = value.name?.toLowerCase();
      if (key && !this.byName.get(key)?.push(value)) this.byName.set(key, [value]);
    }
  }

  /** As in a test, a public symbol comes before local ones, and those must agree. */
  find(target: string): WatchableValue | undefined {
    const address = addressOfTarget(target);
    if (address) return { name: null, address, comment: '' };
    const namesakes = this.byName.get(target.toLowerCase()) ?? [];
    const exported = namesakes.filter(({ isPublic }) => isPublic);
    const candidates = exported.length > 0 ? exported : namesakes;
    const places = new Set(candidates.map((each) => formatAddress(each.address)));
    return places.size === 1 ? candidates[0] : undefined;
  }

  declares(name: string): boolean {
    return this.byName.has(name.toLowerCase());
  }

  /** Its name, unless that would stand for something else. */
  targetOf({ name, address }: WatchableValue): string {
    const found = name === null ? undefined : this.find(name);
    const place = formatAddress(address);
    return name && found && formatAddress(found.address) === place ? name : place;
  }
}

/** How the 32 bits of a value become a number. */
export interface Quantity {
  encoding: 'integer' | 'unsigned' | 'float' | 'ieee';
  scale: number;
  unit: string;
}

/** Those of a timer or counter. */
export const COUNT_FORMATS: readonly WatchFormat[] = ['decimal', 'hex', 'binary'];

/** A chosen format shows the stored value as it is. */
export function quantityOf(value: WatchableValue, format: WatchFormat | undefined): Quantity {
  const isRegister = value.address.medium === 'R';
  if (format === undefined || (!isRegister && !COUNT_FORMATS.includes(format))) {
    const encoding = value.format === 'FLOAT' ? 'float' : value.format ? 'ieee' : 'integer';
    return { encoding, scale: value.scale ?? 1, unit: value.unit ?? '' };
  }
  if (format === 'decimal' || !isRegister) return { encoding: 'integer', scale: 1, unit: '' };
  const encoding = format === 'float' || format === 'ieee' ? format : 'unsigned';
  return { encoding, scale: 1, unit: '' };
}
