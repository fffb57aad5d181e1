import { blankDevice, symbolRowSchema } from '@pcd/model';
import { type Fupla, formatFupla, type Item } from '@pcd/model/fupla';
import { translateFBox } from '../../src/fboxes';
import type { VendorFBox } from '../../src/fupla/vendor-fbox';

const TYPES = { B: 'bit', I: 'integer', F: 'float' };

interface Description extends Partial<Omit<VendorFBox, 'adjust' | 'fields'>> {
  /** By `NAME` or `NAME INDEX`: the value, or more of the row. */
  adjust?: Record<string, number | object>;
  fields?: Record<string, string>;
}

/** `pins` is written as PG5 does, such as `In_EB TV_I >> Q_B t_I`. */
export function vendor(macro: string, pins: string, description: Description = {}): VendorFBox {
  const { adjust = {}, fields = {}, extraRows = 0, ...rest } = description;
  const [inputs, outputs] = pins.split('>>').map((side) =>
    (side.match(/\S+/g) ?? []).flatMap((word) => {
      const [, name, marks, type] = /^(.*)_(\w*)(\w)$/.exec(word);
      return Array(marks.includes('N') ? extraRows + 1 : 1).fill({
        name,
        marks,
        type: TYPES[type],
      });
    }),
  );
  return {
    ...{ macro, family: 'acme', face: '', name: '', reference: '', lines: [] },
    ...{ extraRows, inputs, outputs },
    fields: Object.entries(fields).map(([name, text]) => ({ name, symbol: { text } })),
    adjust: Object.entries(adjust).map(([key, row]) => {
      const [name, index] = key.split(' ');
      const given = typeof row === 'number' ? { value: row } : row;
      return { name, index: index && Number(index), format: '%1p', initial: 0, value: 0, ...given };
    }),
    ...rest,
  };
}

/** With what is wired to each of its pins: a symbol, `ID.NUMBER` for another's output, or nothing. */
export type Placed = [id: string, fbox: VendorFBox, inputs: string[], outputs: string[]];

/** One page in a COB, with the FBoxes below one another. */
export function imported(placed: Placed[], name = 'Main'): Fupla {
  const made = new Map(placed.map(([id, fbox]) => [id, translateFBox(fbox)]));
  const items: Item[] = [];
  const wires = [];
  placed.forEach(([id, , sources, sinks], row) => {
    const { fbox, inputs, outputs } = made.get(id);
    const y = 2 + 10 * row;
    items.push({ id, kind: 'fbox', at: { x: 24, y }, ...fbox });
    function connector(kind: 'read' | 'write', text: string, pin: number) {
      const at = { x: kind === 'read' ? 16 : 44, y: y + 3 + 2 * pin };
      items.push({ id: `${id}${kind}${pin}`, kind, at, symbol: { text } });
      return `${id}${kind}${pin}`;
    }
    sources.forEach((text, pin) => {
      const [other, output] = text.split('.');
      if (!text) return;
      const from = made.has(other)
        ? `${other}.${made.get(other).outputs[output]}`
        : connector('read', text, pin);
      wires.push({ from, to: `${id}.${inputs[pin]}` });
    });
    sinks.forEach((text, pin) => {
      if (text) wires.push({ from: `${id}.${outputs[pin]}`, to: connector('write', text, pin) });
    });
  });
  const definitions = [
    ...new Set([...made.values()].flatMap(({ definition }) => definition ?? [])),
  ];
  const pages = [{ id: name.toLowerCase(), name: '', items, wires }];
  return { blocks: [{ id: 'block', type: 'COB', name, scope: 'local', pages }], definitions };
}

export const FROST = vendor('_ACME_FROST', 'En_B Air_I >> Ala_B Y_I', {
  face: 'Frost',
  adjust: { On: { initial: 50, value: 60 }, Off: 80, PIN: { value: 4711, format: '' } },
  lines: ['Fam=acme', 'Face=Frost', 'av0=a PIN =0:4711', 'Posi=24 2'],
});

/** An air handler with an unknown FBox in each of its two files, and an inferred one. */
export function importedDevice() {
  const main = imported([
    ['frost', FROST, ['Run', 'Air'], ['Alarm', '']],
    ['less', vendor('_ISUB', '_I _I >> _I'), ['frost.1', '100'], ['Valve']],
  ]);
  const second = imported([['other', FROST, ['Run', 'Air'], ['', 'Spare']]], 'Second');
  const test = `tests:
  - name: The valve follows the stand-in
    steps:
      - set: { StandIn.ACME_FROST_frost.Out2: 350, Alarm: 1 }
      - cycles: 2
      - expect: { Valve: 250, Alarm: 1 }
`;
  const rows = 'Run I 0, Air R 1, Alarm O 32, Valve R 2, Spare R 3'.split(', ');
  return {
    ...blankDevice('Air', () => 'air'),
    files: [
      { id: 'main', name: 'Main.fupla', linked: true, text: formatFupla(main) },
      { id: 'second', name: 'Second.fupla', linked: true, text: formatFupla(second) },
      { id: 'test', name: 'Air.test.yaml', linked: false, text: test },
    ],
    symbols: rows
      .map((row) => row.split(' '))
      .map(([name, type, value]) =>
        symbolRowSchema.parse({ id: name, fileId: 'main', scope: 'public', name, type, value }),
      ),
  };
}
