import { FONT_SIZES, textWidth } from '@pcd/diagram';
import { InputError } from '@pcd/model';
import type { Drawing, Drawn } from './drawing';
import type { FBoxMaker } from './fbox-maker';
import { type Findings, shortened } from './findings';
import { FUPLA_LIMITS } from './limits';
import { readNet, readStrokes } from './nets';
import type { PasswordPlaces } from './password-places';
import { heightOf, PinPlaces, type PinRow } from './pin-places';
import { readFBox } from './read-fbox';
import { coordinateOf, type Entry, type Section, type SectionedText, wordsOf } from './sections';
import type { SymbolTable } from './symbol-table';
import { Wiring } from './wiring';

const CONNECTOR_KINDS = new Map([
  ['34', 'read'],
  ['33', 'write'],
] as const);
const LISTS = ['FBOX', 'HLINE', 'VLINE', 'NETWORK', 'COMMENT', 'CONNS'];
export const LONGEST_COMMENT = 10_000;

/** What the pages of one file share while it is read. */
export interface Reading {
  source: SectionedText;
  symbols: SymbolTable;
  fboxes: FBoxMaker;
  passwords: PasswordPlaces;
  findings: Findings;
  /** The same file gives the same ids. */
  newId(prefix: string): string;
}

/** Reads the sections that follow a `[PAGE]`. */
export function readDrawing(sections: Section[], reading: Reading): Drawing {
  return new DrawingReader(sections, reading).read();
}

class DrawingReader {
  private readonly drawing: Drawing = { items: [], links: [], across: [], down: [] };

  constructor(
    private readonly sections: Section[],
    private readonly reading: Reading,
  ) {}

  read(): Drawing {
    const { drawing, reading } = this;
    const nets = this.readList('NETWORK', 'A net', readNet);
    const places = new PinPlaces(nets);
    this.readFBoxes(places);
    for (const each of this.readList('CONNS', 'A connector', (entry) =>
      this.readConnector(entry),
    )) {
      places.addConnector(each);
    }
    this.readList('COMMENT', 'A comment', (entry) => this.readComment(entry));
    drawing.across = this.readList('HLINE', 'A drawn line', readStrokes).flat();
    drawing.down = this.readList('VLINE', 'A drawn line', readStrokes).flat();

    const wiring = new Wiring(drawing, places, () => reading.newId('n'));
    for (const net of nets) reading.findings.attempt(net.line, 'A net', () => wiring.add(net));
    return drawing;
  }

  private readList<Each>(name: string, what: string, read: (entry: Entry) => Each): Each[] {
    const { source, findings } = this.reading;
    return this.sections
      .filter((section) => section.name === name)
      .flatMap((section) => source.entriesOf(section))
      .map((entry) => findings.attempt(entry.line, what, () => read(entry)))
      .filter((each) => each !== undefined);
  }

  private readFBoxes(places: PinPlaces): void {
    const { findings } = this.reading;
    const sections = this.sections.filter(({ name }) => !LISTS.includes(name));
    const lines = new Map<Drawn, number>();
    const rows = sections.flatMap((section) => {
      const what = `The ${/ \d+$/.test(section.name) ? 'FBox' : 'section'} ${shortened(section.title)}`;
      const sides =
        findings.attempt(section.line, what, () => this.readFBox(section, places)) ?? [];
      for (const { owner } of sides) lines.set(owner, section.line);
      return sides;
    });
    for (const { row, isMoved } of places.addFBoxes(rows)) {
      const [line, pins] = [lines.get(row.owner), `${row.side}s of ${shortened(row.vendor.macro)}`];
      if (isMoved)
        findings.add('changed', line, `The ${pins} lie in unusual rows. Check their wires.`);
      else
        findings.add('damaged', line, `The nets do not list all ${pins}, so a wire may be lost.`);
    }
    const present = new Set(sections.map(({ name }) => name));
    this.readList('FBOX', 'An FBox', ({ key }) => {
      if (!present.has(key.toUpperCase())) throw new InputError('It is listed, but not described.');
    });
  }

  private readFBox(section: Section, places: PinPlaces): PinRow[] {
    if (!/ \d+$/.test(section.name)) throw new InputError('We do not know what it holds.');
    this.checkRoom();
    const { source, symbols, fboxes, passwords, newId } = this.reading;
    const placed = readFBox(section, source.entriesOf(section), symbols);
    const { at, width } = placed;
    const vendor = { ...placed.vendor, outputs: places.outputsOf(placed) };
    const { item, shape, inputs, outputs } = fboxes.make(vendor, newId('f'), section.line);
    passwords.checkFBox(placed);
    const owner = this.add({
      item,
      shape,
      rect: { x: at.x, y: at.y, width, height: heightOf(vendor) },
    });
    return [
      { owner, vendor, side: 'input', ids: inputs },
      { owner, vendor, side: 'output', ids: outputs },
    ];
  }

  /** `x y symbol kind width` */
  private readConnector({ value, line }: Entry): Drawn {
    this.checkRoom();
    const [left, top, id, code, length = '8'] = wordsOf(value);
    const kind = CONNECTOR_KINDS.get(code as '33');
    if (!kind) throw new InputError('It neither reads nor writes.');
    const at = { x: coordinateOf(left), y: coordinateOf(top) };
    const width = coordinateOf(length);
    const symbol = this.reading.symbols.referenceTo(id, line) ?? { text: '' };
    const rect = { x: kind === 'read' ? at.x - width : at.x, y: at.y - 1, width, height: 2 };
    return this.add({ item: { id: this.reading.newId('c'), kind, at, symbol }, rect });
  }

  /** `x y-0 text` */
  private readComment({ value }: Entry): void {
    this.checkRoom();
    const [, left, top, written = ''] = /^(\d+) (\d+)\S* ?(.*)$/s.exec(value) ?? [];
    const at = { x: coordinateOf(left), y: coordinateOf(top) };
    const text = written.trimEnd().slice(0, LONGEST_COMMENT);
    if (!text) return;
    const width = Math.ceil(textWidth(text, FONT_SIZES.title));
    const rect = { x: at.x, y: at.y, width, height: 2 };
    this.add({ item: { id: this.reading.newId('t'), kind: 'comment', at, text }, rect });
  }

  private checkRoom(): void {
    const most = FUPLA_LIMITS.itemsOnPage;
    if (this.drawing.items.length >= most)
      throw new InputError(`A page may have at most ${most} items.`);
  }

  private add(drawn: Drawn): Drawn {
    this.drawing.items.push(drawn);
    return drawn;
  }
}
