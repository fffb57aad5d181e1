import type { AnnotatedSymbol } from '@pcd/compiler';
import { FIRST_RAM_NUMBER, type Image, shortestFloat } from '@pcd/compiler/image';
import type { OperandType } from '@pcd/compiler/instructions';
import { isMedium } from '@pcd/model';
import { foldName } from '@pcd/runtime/test-files';
import { wordText } from './constants';
import type { Names } from './names';
import { type PlainOperand, remarkLines, withComment } from './plain-code';

/** The types that real declarations have. Any other is written as a plain number. */
const DECLARED_TYPES = ['I', 'O', 'F', 'R', 'T', 'C', 'TEXT', 'DB', 'COB', 'PB', 'FB'];
const RANK = { public: 0, local: 1, internal: 2 };
const ADDED = 'Added by the export';

interface Declared extends AnnotatedSymbol {
  original: string;
  firstTimeValue?: number;
}

export function isConstant({ type }: { type: string }): boolean {
  return type === 'number' || type === 'K';
}

/** The symbols of the exported file. Each has a fixed address, and a name that PG5 takes. */
export class SymbolTable {
  private readonly bySource = new Map<AnnotatedSymbol, Declared>();
  private readonly added: Declared[] = [];
  private readonly used = new Set<Declared>();
  private readonly byPlace = new Map<string, Declared>();
  /** By folded name, the symbol that a test means by it. */
  private readonly meant = new Map<string, Declared>();

  constructor(
    private readonly symbols: AnnotatedSymbol[],
    private readonly names: Names,
  ) {
    // A name that can stay as it is comes first, so that no changed one takes its place.
    const rank = ({ name, scope }: AnnotatedSymbol): number =>
      RANK[scope] + (names.fits(name) ? 0 : 3);
    const ranked = symbols.map((symbol) => ({ symbol, rank: rank(symbol) }));
    const alike = new Map<string, Declared>();
    for (const { symbol } of ranked.sort((a, b) => a.rank - b.rank)) {
      const { name, type, address, size } = symbol;
      const key = [foldName(name), type, address, size].join(' ');
      const fallback = isConstant(symbol) ? 'Constant' : `${type}_${address}`;
      const declared = alike.get(key) ?? {
        ...symbol,
        original: name,
        name: names.claim(name, fallback),
      };
      alike.set(key, declared);
      this.bySource.set(symbol, declared);
      if (!this.meant.has(foldName(name))) this.meant.set(foldName(name), declared);
      const place = `${type} ${address}`;
      const holder = this.byPlace.get(place);
      if (size === 1 && (!holder || holder.owner)) this.byPlace.set(place, declared);
    }
  }

  /** Those that the engineer knows by another name. */
  get renamed(): { from: string; to: string }[] {
    return this.declarations()
      .filter(({ scope, original, name }) => scope !== 'internal' && original !== name)
      .filter(({ original }) => !original.includes('#'))
      .map(({ original, name }) => ({ from: original, to: name }));
  }

  nameOf(symbol: AnnotatedSymbol): string | undefined {
    return this.bySource.get(symbol)?.name;
  }

  nameForTest(written: string): string | undefined {
    const declared = this.meant.get(foldName(written));
    return declared && declared.name !== declared.original ? declared.name : undefined;
  }

  /** `Name` or `Name+2`, if the symbol can be declared and covers the number. */
  refer(symbol: AnnotatedSymbol, number: number): string | undefined {
    const declared = this.bySource.get(symbol);
    const offset = number - symbol.address;
    if (!declared || offset < 0 || offset >= symbol.size) return undefined;
    if (isConstant(symbol) ? offset > 0 : !DECLARED_TYPES.includes(symbol.type)) return undefined;
    this.used.add(declared);
    return withOffset(declared.name, offset);
  }

  /** Any symbol at this address, or a new one. */
  at(type: OperandType, address: number): PlainOperand {
    const declared = this.byPlace.get(`${type} ${address}`);
    if (!declared) return this.add(this.names.claim(`${type}_${address}`), type, address);
    return { text: declared.name, type, value: address };
  }

  /** The name must have been claimed. */
  add(name: string, type: OperandType, address: number, comment = ''): PlainOperand {
    const declared: Declared = {
      name,
      original: name,
      type,
      address,
      size: 1,
      comment,
      scope: 'internal',
      format: undefined,
      file: ADDED,
    };
    this.added.push(declared);
    this.byPlace.set(`${type} ${address}`, declared);
    return { text: name, type, value: address };
  }

  /** The manual shows one value for one address, so an array's elements get symbols of their own. */
  giveFirstTimeValues(values: Image['firstTimeValues']): void {
    const arrays = new Map<string, Declared>();
    for (const array of this.declarations().filter(
      (each) => isMedium(each.type) && each.size > 1,
    )) {
      for (let offset = 0; offset < array.size; offset++) {
        arrays.set(`${array.type} ${array.address + offset}`, array);
      }
    }
    for (const { medium, address, value } of values) {
      const place = `${medium} ${address}`;
      const array = arrays.get(place);
      const isNew = !this.byPlace.has(place);
      if (isNew) {
        const name = array ? `${array.name}_${address - array.address}` : `${medium}_${address}`;
        this.add(this.names.claim(name), medium, address);
      }
      const declared = this.byPlace.get(place);
      if (!declared) continue;
      declared.firstTimeValue = value;
      if (isNew) declared.format = array?.format;
    }
  }

  lines(): string[] {
    const byFile = new Map<string, Declared[]>();
    for (const declared of this.declarations()) {
      if (!byFile.get(declared.file)?.push(declared)) byFile.set(declared.file, [declared]);
    }
    const above = new Set<Declared>();
    const write = (declared: Declared): string[] => {
      const owner = declared.owner && this.bySource.get(declared.owner);
      above.add(declared);
      return declarationLines(
        declared,
        owner && owner !== declared && above.has(owner) ? owner : undefined,
      );
    };
    return [...byFile].flatMap(([file, declarations]) => [
      '',
      ...remarkLines(`---- ${file === ADDED ? file : `Symbols of ${file}`}`),
      ...declarations.flatMap(write),
    ]);
  }

  /** An include can bring hundreds of constants, of which the program uses a few. */
  private declarations(): Declared[] {
    const own = new Set(this.symbols.flatMap((symbol) => this.bySource.get(symbol) ?? []));
    const isWanted = (each: Declared): boolean =>
      isConstant(each)
        ? each.scope === 'public' || this.used.has(each)
        : DECLARED_TYPES.includes(each.type);
    return [...[...own].filter(isWanted), ...this.added];
  }
}

/** A second name is declared from the first, or a build warns that two symbols share an address. */
function valueText(
  { type, address, size, format, firstTimeValue }: Declared,
  owner: Declared | undefined,
): string {
  if (type === 'number') return wordText(address, format);
  if (type === 'K') return `K ${address}`;
  const offset = address - (owner?.address ?? 0);
  const isPlain = size === 1 && firstTimeValue === undefined && offset >= 0;
  if (owner?.type === type && isPlain) return withOffset(owner.name, offset);
  const isInRam = (type === 'TEXT' || type === 'DB') && address >= FIRST_RAM_NUMBER;
  return `${isInRam ? 'RAM ' : ''}${type} ${address}${size > 1 ? `[${size}]` : ''}`;
}

function withOffset(name: string, offset: number): string {
  return offset === 0 ? name : `${name}+${offset}`;
}

/** PG5's own IL declares a float register as a plain `R` with an attribute. */
function declarationLines(declared: Declared, owner: Declared | undefined): string[] {
  const { name, original, scope, type, address, format, firstTimeValue } = declared;
  const parts = [
    name.padEnd(31),
    scope === 'public' ? 'PEQU' : 'EQU ',
    valueText(declared, owner),
    firstTimeValue !== undefined && `:= ${wordText(firstTimeValue, format)}`,
  ];
  const word = type === 'number' ? address : firstTimeValue;
  const comments = [
    declared.comment,
    format === 'IEEE' &&
      `(IEEE float${word === undefined ? '' : ` ${shortestFloat(word, format)}`})`,
    scope !== 'internal' && name !== original && `(was ${original})`,
  ];
  return [
    ...(format === 'FLOAT' && type === 'R' ? ['$ATTR INFO=FLOAT'] : []),
    ...withComment(parts.filter(Boolean).join(' '), comments.filter(Boolean).join(' ')),
  ];
}
