import type { DataType } from '@pcd/model/fupla';
import { type Drawn, keyOfPoint, type Terminal } from './drawing';
import type { Net, NetEnd, Side } from './nets';
import type { PlacedFBox } from './read-fbox';
import type { VendorFBox, VendorPin } from './vendor-fbox';

/** How far below an FBox's top its first pin lies, and how far each is from the next. */
type Spacing = [first: number, step: number];

const SPACINGS: Spacing[] = [
  [3, 2],
  [1, 1],
  [1, 2],
  [3, 1],
];

/** The pins on one side of an FBox. */
export interface PinRow {
  owner: Drawn;
  side: Side;
  vendor: VendorFBox;
  /** Ours, for each of the vendor's. */
  ids: string[];
}

export interface PlacedPin extends Terminal {
  type?: DataType;
}

/** The file does not state the rows of pins. This rule holds for every FBox that we have seen. */
export function usualSpacing({ face, fields }: VendorFBox, pins: VendorPin[]): Spacing {
  const isNamed = pins.some(({ name }) => name);
  return [face && (isNamed || fields.length > 0) ? 3 : 1, isNamed ? 2 : 1];
}

export function heightOf(vendor: VendorFBox): number {
  const lastRows = [vendor.inputs, vendor.outputs].map((pins) => {
    const [first, step] = usualSpacing(vendor, pins);
    return pins.length > 0 ? first + step * (pins.length - 1) : 1;
  });
  return Math.max(...lastRows) + 1 + 2 * vendor.fields.length;
}

/** Tells which pin or connector lies at an end of a net. */
export class PinPlaces {
  private readonly pins = new Map<number, PlacedPin | 'several'>();
  /** The type of each end that the nets list. They list the pins without a wire too. */
  private readonly listed = new Map<number, DataType | undefined>();

  private readonly wired = new Set<number>();

  constructor(nets: Net[]) {
    for (const { ends } of nets)
      if (ends.length > 1) for (const end of ends) this.wired.add(keyOfEnd(end));
    for (const { ends, type } of nets) for (const end of ends) this.listed.set(keyOfEnd(end), type);
  }

  at(end: NetEnd): PlacedPin | 'several' | undefined {
    return this.pins.get(keyOfEnd(end));
  }

  /** The FBox's outputs, each with whether a net leads anywhere from its usual place. */
  outputsOf({ vendor, at, width }: PlacedFBox): VendorPin[] {
    const [first, step] = usualSpacing(vendor, vendor.outputs);
    return vendor.outputs.map(({ name, type, marks }, index) => {
      const [x, y] = [at.x + width, at.y + first + step * index];
      const isWired = this.wired.has(keyOfEnd({ x, y, side: 'output', isOfFBox: true }));
      return { name, type, marks, isWired };
    });
  }

  addConnector(owner: Drawn): void {
    const { x, y, width } = owner.rect;
    const isRead = owner.item.kind === 'read';
    const at = { x: isRead ? x + width : x, y: y + 1 };
    this.put(keyOfEnd({ x: at.x, y: at.y, side: isRead ? 'output' : 'input', isOfFBox: false }), {
      owner,
      at,
    });
  }

  /** Gives the rows that break the rule. Those that another spacing fits pin for pin are `moved`. */
  addFBoxes(rows: PinRow[]): { row: PinRow; isMoved: boolean }[] {
    const unfitting = rows.filter((row) => !this.addIfListed(usualPlaces(row)));
    return unfitting.map((row) => {
      const fitting = SPACINGS.map((spacing) => placesOf(row, spacing)).filter((places) =>
        places.every(([key, { type }]) => this.listed.get(key) === type && !this.pins.has(key)),
      );
      const isMoved =
        new Set(fitting.map((places) => places.map(([key]) => key).join())).size === 1;
      for (const [key, pin] of (isMoved && fitting[0]) || usualPlaces(row)) this.put(key, pin);
      return { row, isMoved };
    });
  }

  private addIfListed(places: [number, PlacedPin][]): boolean {
    if (!places.every(([key]) => this.listed.has(key))) return false;
    for (const [key, pin] of places) this.put(key, pin);
    return true;
  }

  private put(key: number, pin: PlacedPin): void {
    this.pins.set(key, this.pins.has(key) ? 'several' : pin);
  }
}

function keyOfEnd(end: Omit<NetEnd, 'isInverted'>): number {
  return keyOfPoint(end) * 4 + (end.side === 'input' ? 2 : 0) + Number(end.isOfFBox);
}

function pinsOf({ side, vendor }: PinRow): VendorPin[] {
  return side === 'input' ? vendor.inputs : vendor.outputs;
}

function usualPlaces(row: PinRow): [number, PlacedPin][] {
  return placesOf(row, usualSpacing(row.vendor, pinsOf(row)));
}

function placesOf(row: PinRow, [first, step]: Spacing): [key: number, pin: PlacedPin][] {
  const { owner, side, ids } = row;
  const x = owner.rect.x + (side === 'input' ? 0 : owner.rect.width);
  return pinsOf(row).map(({ type }, index) => {
    const y = owner.rect.y + first + step * index;
    return [
      keyOfEnd({ x, y, side, isOfFBox: true }),
      { owner, at: { x, y }, type, pinId: ids[index] ?? '' },
    ];
  });
}
