import { keyOf, nameFault, type Shape, shapeOfFBox } from '@pcd/compiler/fupla';
import { InputError } from '@pcd/model';
import { type Definition, definitionKey, type FBox } from '@pcd/model/fupla';
import { type Certainty, type Translation, translateFBox } from '../fboxes';
import { type Findings, shortened } from './findings';
import { FUPLA_LIMITS } from './limits';
import type { VendorFBox } from './vendor-fbox';

export interface MacroCount {
  macro: string;
  family: string;
  count: number;
  certainty: Certainty;
  /** The FBox that it became. */
  type: string;
}

export interface MadeFBox extends Pick<Translation, 'inputs' | 'outputs'> {
  item: FBox;
  shape: Shape | undefined;
}

const LONGEST_NAME = 180;

/** Makes the FBoxes of one file, and keeps what they have in common. */
export class FBoxMaker {
  readonly definitions: Definition[] = [];
  private readonly byKey = new Map<string, Definition>();
  private readonly counts = new Map<string, MacroCount>();
  private readonly names = new Map<string, number>();
  private readonly notes = new Map<string, { line: number; count: number }>();

  constructor(private readonly findings: Findings) {}

  get macros(): MacroCount[] {
    return [...this.counts.values()].sort((a, b) => b.count - a.count);
  }

  make(vendor: VendorFBox, id: string, line: number): MadeFBox {
    const { fbox, inputs, outputs, definition, certainty, notes } = translateFBox(vendor);
    const item: FBox = { id, kind: 'fbox', at: { x: 0, y: 0 }, ...fbox };
    const shape = shapeOfFBox(item, definition ? [this.carried(definition)] : []);
    if (item.name) item.name = this.freeName(item.name, line);

    const { macro, family } = vendor;
    const key = `${macro} ${certainty} ${certainty === 'unknown' ? '' : fbox.type}`;
    const counted = this.counts.get(key) ?? { macro, family, count: 0, certainty, type: fbox.type };
    counted.count++;
    this.counts.set(key, counted);
    for (const note of notes) {
      const noted = this.notes.get(note) ?? { line, count: 0 };
      this.notes.set(note, { ...noted, count: noted.count + 1 });
    }
    return { item, shape, inputs, outputs };
  }

  /** Each once, at the first FBox that it concerns. */
  reportNotes(): void {
    for (const [note, { line, count }] of this.notes) {
      this.findings.add('changed', line, count > 1 ? `${note} (${count} FBoxes)` : note);
    }
  }

  private carried(definition: Definition): Definition {
    const known = this.byKey.get(definitionKey(definition));
    if (known) return known;
    const most = FUPLA_LIMITS.kindsOfUnknownFBox;
    if (this.definitions.length >= most) {
      throw new InputError(`A file may have at most ${most} kinds of unknown FBox.`);
    }
    this.byKey.set(definitionKey(definition), definition);
    this.definitions.push(definition);
    return definition;
  }

  /** Our names are groups of symbols, so each must be a name in IL, and occur once. */
  private freeName(wanted: string, line: number): string {
    const stem = asName(wanted);
    let name = stem;
    while (this.names.has(keyOf(name))) {
      const copy = (this.names.get(keyOf(stem)) ?? 1) + 1;
      this.names.set(keyOf(stem), copy);
      name = `${stem}_${copy}`;
    }
    this.names.set(keyOf(name), 1);
    if (name !== wanted) {
      const reason = stem === wanted ? 'another has that name' : 'that cannot name a symbol';
      this.findings.add(
        'changed',
        line,
        `The FBox "${shortened(wanted)}" is now ${shortened(name)}, as ${reason}.`,
      );
    }
    return name;
  }
}

/** The nearest name that a block or an FBox may have. */
export function asName(wanted: string): string {
  if (wanted.length <= LONGEST_NAME && !nameFault(wanted)) return wanted;
  const name = wanted.slice(0, LONGEST_NAME).replace(/[^\p{L}\d]+/gu, '_');
  return nameFault(name) ? `Named_${name.replace(/\W/g, '_')}` : name;
}
