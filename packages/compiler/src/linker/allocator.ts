import type { AddressRange, AddressTable } from '@pcd/model';
import type { Site } from '../diagnostics/site';
import type { NumberedType } from '../image';
import { type Declaration, isDynamic } from '../symbols/declaration';
import { type DynamicType, formatRange } from '../target';
import { AddressBook, type Entry } from './address-book';
import { addressKeys, BUILD_ID_KEY } from './address-keys';
import { AddressSet } from './address-set';
import type { FixedUse } from './fixed-addresses';
import { type PassingSymbol, placePassing } from './passing-symbols';
import type { Linker } from './program';

interface Request {
  symbol: Declaration;
  type: NumberedType;
  /** Names the dynamic range: the type, or `RAM TEXT` or `RAM DB`. */
  rangeName: string;
  range: AddressRange;
  size: number;
  keys: [string, ...string[]];
}

/** Chooses dynamic addresses: the ones that the table has if it can, and otherwise unused ones. */
export class Allocator {
  /** The wires that had to share an address. */
  readonly shared = new Set<Declaration>();
  private readonly book: AddressBook;
  private readonly fixed = new AddressSet();
  /** Given to a symbol in this build. */
  private readonly claimed = new AddressSet();
  /** Fixed, or ever given to a symbol. */
  private readonly taken = new AddressSet();
  /** Also what an index is likely to reach. That is a guess, and is given up when room runs out. */
  private readonly avoided = new AddressSet();
  private readonly exhausted = new Set<string>();
  private readonly formerBuildId: number | undefined;

  constructor(
    private readonly linker: Linker,
    table: AddressTable,
    private readonly addresses: Map<Declaration, number>,
  ) {
    this.book = new AddressBook(table);
    for (const { type, address, size } of table.entries) this.take(type, address, size);
    const former = this.book.find(BUILD_ID_KEY, 'R')?.address;
    // Only a change to a smaller controller moves it.
    this.formerBuildId =
      former !== undefined && former <= linker.target.controller.last.R ? former : undefined;
  }

  get table(): AddressTable {
    return { format: 1, entries: this.book.entries };
  }

  reserve({ type, first, count, beyond, site }: FixedUse): void {
    this.fixed.add(type, first, count);
    this.take(type, first, count);
    if (beyond > 0) this.avoided.add(type, first, count + beyond);
    const register = this.formerBuildId ?? -1;
    if (type === 'R' && first <= register && register < first + count) {
      this.linker.reporter.report(
        'build-id-register',
        site,
        `R ${register} holds this device's build id.`,
      );
    }
  }

  /** It lies at the top of the dynamic registers, out of the way of the symbols. */
  allocateBuildId(site: Site): number {
    const { first, last } = this.linker.target.dynamicRanges.R;
    const register =
      this.formerBuildId ??
      this.highestFree('R', first, last, this.avoided) ??
      this.highestFree('R', first, last, this.taken);
    if (register === undefined) {
      this.reportFull('R', { first, last }, site, 'the build id');
      return 0;
    }
    this.claimed.add('R', register, 1);
    this.take('R', register, 1);
    this.book.record(BUILD_ID_KEY, 'R', register, 1);
    return register;
  }

  allocateSymbols(): void {
    const requests = this.requests();
    // Everyone gets their own entry before anyone takes over the entry of a former name.
    const unplaced = requests.filter((request) => !this.keep(request, request.keys.slice(0, 1)));
    for (const request of unplaced.filter(
      (each) => this.formerEntry(each) || !this.keep(each, each.keys.slice(1)),
    )) {
      this.placeAnew(request);
    }
    this.allocatePassing('F');
    this.allocatePassing('R');
  }

  private allocatePassing(type: 'F' | 'R'): void {
    const symbols: PassingSymbol[] = [];
    for (const { id, declarations, slots } of this.linker.files) {
      for (const symbol of slots ? declarations : []) {
        const slot = symbol.definition.type === type && slots?.get(symbol.key);
        if (slot) symbols.push({ symbol, slot: `${id}/${slot}` });
      }
    }
    if (symbols.length === 0 || this.exhausted.has(type)) return;
    const range = this.linker.target.dynamicRanges[type];
    const { taken, avoided } = this;
    const { addresses, shared, homeless } = placePassing(symbols, type, range, { taken, avoided });
    for (const [symbol, address] of addresses) this.addresses.set(symbol, address);
    for (const symbol of shared) this.shared.add(symbol);
    if (homeless) this.reportFull(type, range, homeless, 'the wires of this page');
  }

  /** The highest free number, so that it runs after the engineer's own COBs. */
  allocateGeneratedCob(site: Site): number {
    const last = this.linker.target.controller.last.COB;
    const number = this.highestFree('COB', 0, last, this.fixed, this.claimed);
    if (number === undefined) {
      this.reportFull('COB', { first: 0, last }, site, '$COBSEG code and SB calls');
    }
    return number ?? 0;
  }

  private requests(): Request[] {
    const { files, evaluator, target } = this.linker;
    const uses = new Map<string, number>();
    return files.flatMap((file) =>
      file.declarations
        .filter((each) => isDynamic(each) && !file.slots?.has(each.key))
        .map((symbol) => {
          const type = symbol.definition.type as NumberedType;
          const rangeName = symbol.definition.ram ? `RAM ${type}` : type;
          const range = target.dynamicRanges[rangeName as DynamicType] ?? {
            first: 0,
            last: target.controller.last[type],
          };
          const keys = addressKeys(symbol, file);
          // A DEF can ask for a new address under the same name again and again.
          const earlier = uses.get(keys[0]) ?? 0;
          uses.set(keys[0], earlier + 1);
          if (earlier > 0) keys.splice(0, keys.length, `${keys[0]}#${earlier + 1}`);
          return { symbol, type, rangeName, range, size: evaluator.sizeOf(symbol), keys };
        }),
    );
  }

  private formerEntry({ keys, type }: Request): Entry | undefined {
    return this.book.find(keys[0], type);
  }

  private keep(request: Request, keys: string[]): boolean {
    for (const key of keys) {
      const entry = this.book.find(key, request.type);
      if (!entry || this.obstacleTo(request, entry)) continue;
      this.place(request, entry.address);
      return true;
    }
    return false;
  }

  private obstacleTo(
    { type, range, size }: Request,
    { address, size: formerSize }: Entry,
  ): string | undefined {
    if (address < range.first || address + size - 1 > range.last) {
      return `it no longer fits in the dynamic range ${formatRange(range)}`;
    }
    if (this.fixed.hasAny(type, address, size)) return 'the program now uses that address itself';
    if (this.claimed.hasAny(type, address, size)) return 'another symbol has that address';
    const cannotGrow =
      size > formerSize && this.taken.hasAny(type, address + formerSize, size - formerSize);
    return cannotGrow ? 'it has no room to grow there' : undefined;
  }

  private placeAnew(request: Request): void {
    const { symbol, type, rangeName, range, size } = request;
    if (this.exhausted.has(rangeName)) return;
    const address =
      this.avoided.findGap(type, range, size) ?? this.taken.findGap(type, range, size);
    if (address === undefined) return this.reportFull(rangeName, range, symbol, symbol.name);
    const former = this.formerEntry(request);
    if (former) {
      const move = `from ${type} ${former.address} to ${type} ${address}`;
      const message = `${symbol.name} moves ${move}, as ${this.obstacleTo(request, former)}.`;
      this.linker.reporter.report('address-moved', symbol, message);
    }
    this.place(request, address);
  }

  private place({ symbol, type, size, keys }: Request, address: number): void {
    this.addresses.set(symbol, address);
    this.claimed.add(type, address, size);
    this.take(type, address, size);
    this.book.record(keys[0], type, address, size);
  }

  private take(type: string, first: number, count: number): void {
    this.taken.add(type, first, count);
    this.avoided.add(type, first, count);
  }

  private highestFree(
    type: string,
    first: number,
    last: number,
    ...sets: AddressSet[]
  ): number | undefined {
    for (let number = last; number >= first; number--) {
      if (!sets.some((set) => set.hasAny(type, number, 1))) return number;
    }
    return undefined;
  }

  private reportFull(rangeName: string, range: AddressRange, site: Site, what: string): void {
    this.exhausted.add(rangeName);
    const state = range.first > range.last ? 'is empty, and' : formatRange(range);
    this.linker.reporter.report(
      'range-full',
      site,
      `The dynamic range of ${rangeName} ${state} has no room for ${what}.`,
    );
  }
}
