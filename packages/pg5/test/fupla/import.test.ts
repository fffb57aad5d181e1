import { buildDevice } from '@pcd/compiler';
import { Netlist } from '@pcd/compiler/fupla';
import { blankDevice, deviceSources } from '@pcd/model';
import { clipSchema, formatFupla, pagesOf, parseFupla } from '@pcd/model/fupla';
import { VirtualPcd } from '@pcd/runtime';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clipOf, type ImportedFupla, importFupla, importPages } from '../../src/fupla';
import { fupText, pageLines, type PageText } from './fup-text';
import {
  countOverlaps,
  importPage,
  importText,
  layoutOf,
  PLANT,
  PUMP_PAGE,
  wiresOf,
} from './samples';

const flags = (...names: string[]) => names.map((name, index) => [name, 'F', String(index)]);

function started({ fupla, symbols }: ImportedFupla) {
  const files = [{ id: 'plant', name: 'Plant.fupla', linked: true, text: formatFupla(fupla) }];
  const device = { ...blankDevice('Plant', () => 'id'), files, symbols };
  const build = buildDevice(deviceSources({ devices: [device], commonFiles: [] }, device));
  if (!build.ok) throw new Error(JSON.stringify(build.diagnostics));
  const pcd = new VirtualPcd();
  pcd.load(build.image);
  pcd.run();
  pcd.advance(pcd.cycleTime);
  expect(pcd.cycles).toBe(1);
  return pcd;
}

describe('a .fup', () => {
  const plant = importText(fupText(PLANT));
  const [page, spare] = pagesOf(plant.fupla);

  it('gives its blocks, pages, comments and wires', () => {
    expect(plant.fupla.blocks).toMatchObject([
      { type: 'COB', name: 'Main', number: 3, supervisionTime: 50, comment: 'All of it' },
    ]);
    expect(page).toMatchObject({ name: 'Förderpumpe', comment: 'Starts late' });
    expect(spare).toMatchObject({ name: 'Spare', disabled: true, items: [] });
    expect(page!.items.at(-1)).toMatchObject({ kind: 'comment', text: 'Either switch will do' });
    expect(wiresOf(page!)).toMatchInlineSnapshot(`
      [
        "Start > binary.or.in1",
        "Stop > !binary.or.in2",
        "binary.or.out > timer.on-delay.in",
        "30 > timer.on-delay.delay",
        "timer.on-delay.out > Pump.Run",
        "Pump.Run > Feed.in1",
        "Elsewhere > Feed.in2",
        "Feed.out2 > Pump.Hours",
      ]
    `);
    expect(plant.counts).toEqual({ blocks: 1, pages: 2, fboxes: 3 });
    expect(parseFupla(formatFupla(plant.fupla), 'Plant.fupla')).toEqual(plant.fupla);
  });

  it('gives rows for its own symbols, and none for blocks, constants and externals', () => {
    expect(plant.symbols).toMatchObject([
      {
        name: 'Start',
        type: 'I',
        value: '0',
        scope: 'public',
        comment: 'Grüner Taster',
        tags: ['Panel', 'Wired'],
      },
      { name: 'Stop', scope: 'local' },
      { name: 'Pump.Run', type: 'O', value: '32' },
      { name: 'Pump.Hours', type: 'R', value: '[4]' },
      { name: 'Pump.Ramp', value: '', firstTimeValue: '35' },
      { name: 'Mail.Login', type: 'TEXT RAM', content: '[16] "not-a-real-one"' },
    ]);
  });

  it('keeps an adjust value with the symbol that it is bound to', () => {
    expect(page!.items[2]).toMatchObject({
      values: { adjust1: 35 },
      operands: { adjust1: { text: 'Pump.Ramp', symbolId: plant.symbols[4]!.id } },
    });
  });

  it('points out a password without showing it', () => {
    const found = plant.warnings.filter(({ kind }) => kind !== 'changed');
    expect(found).toMatchObject([
      { kind: 'password', message: expect.stringMatching(/Mail.Login.*Pwd.*Feed/) },
    ]);
    expect(JSON.stringify(plant.warnings)).not.toContain('not-a-real-one');
  });

  it.each<[string, string, BufferEncoding]>([
    ['LF', fupText(PLANT).replaceAll('\r', ''), 'latin1'],
    ['CR', fupText(PLANT).replaceAll('\n', ''), 'latin1'],
    ['UTF-8', `\ufeff${fupText(PLANT)}`, 'utf8'],
    ['UTF-16', `\ufeff${fupText(PLANT)}`, 'utf16le'],
    ['version 530', fupText({ ...PLANT, version: 530 }), 'latin1'],
    ['spaces around its lines', fupText(PLANT).replaceAll('\r\n', ' \r\n '), 'latin1'],
  ])('is the same with %s', (_, text, encoding) => {
    const { fupla, symbols } = importText(text, encoding);
    expect([fupla, symbols]).toEqual([plant.fupla, plant.symbols]);
  });

  it.each([
    [1251, 'Fцrderpumpe'],
    [1253, 'Fφrderpumpe'],
    [1255, 'Fצrderpumpe'],
  ])('is read in the code page %i that it names', (codePage, name) => {
    const bytes = Buffer.from(fupText({ ...PLANT, codePage }), 'latin1');
    const { fupla } = importFupla(bytes, { file: 'a.fup', fileId: 'a', codePage: 1250 });
    expect(pagesOf(fupla)[0]!.name).toBe(name);
  });

  it('carries a condition over, and says that its sense is not confirmed', () => {
    const head = ['ConditinalFunction=1', 'ConditionalSymbol=2', 'ConditionalValue=0'];
    const { page: conditional, warnings } = importPage({ head }, flags('Summer'));
    expect(conditional.condition).toMatchObject({ text: 'Summer' });
    expect(warnings).toMatchObject([
      { kind: 'changed', message: expect.stringMatching(/runs while Summer is 1/) },
    ]);
  });

  it('is drawn without its symbols, and none of its blocks runs by itself', () => {
    const { fupla, warnings } = importText(fupText(PLANT).replace(/^HSYM.*\r\n/gm, ''));
    expect(fupla.blocks[0]).toMatchObject({ type: 'PB', name: 'Symbol_1' });
    expect(wiresOf(pagesOf(fupla)[0]!)).toContain('Symbol_5 > Feed.in1');
    expect(warnings.map(({ message }) => message)).toContain(
      'The file announces 9 symbols, and holds 0.',
    );
  });
});

it('reads an .fxp as a template', () => {
  const text = [
    '//IF:529 - CP:1252 - FV:V2.1.430 - ID:1',
    '//begin of resources used ascii//',
    ...[
      '2\tPublic\tStart\tI\t0\t1\t\tGrün',
      '3\tExtern\tStop\tF\t\t1\t\t',
      '4\tLocal\t\tConst\t30\t1\t\t',
    ],
    ...[
      '5\tLocal\tRun\tF\t:= 1\t1\t\t',
      '6\tPublic\tHours\tR\t\t4\t\t',
      '9\tPublic\tNote\tRText\t\t1\t\t',
    ],
    ...['//end of resources used ascii//', '//begin of Text/DB resources//'],
    ...['Note.[size]\t0\tText size', 'Note.[0]\t"Hello"', '//end of Text/DB resources//'],
    ...['', '//begin of fupla page//', ...pageLines(PUMP_PAGE)],
  ].join('\r\n');
  const imported = importPages(Buffer.from(text, 'latin1'), {
    file: 'Lib/Feed pump.fxp',
    fileId: 'a',
  });
  expect(imported.fupla.blocks).toMatchObject([{ type: 'PB', name: 'Feed_pump' }]);
  expect(clipSchema.parse(clipOf(imported)).symbols).toMatchObject([
    { name: 'Start', comment: 'Grün', scope: 'public' },
    { name: 'Run', firstTimeValue: '1', scope: 'local' },
    { name: 'Hours', value: '[4]' },
    { name: 'Note', type: 'TEXT RAM', content: '"Hello"' },
  ]);
  expect(wiresOf(pagesOf(imported.fupla)[0]!)).toHaveLength(8);
});

describe('an imported program', () => {
  const ends = ['', '-'];
  it('has the sense of every mix of inversions', () => {
    for (const mix of Array.from({ length: 32 }, (_, bits) =>
      [0, 1, 2, 3, 4].map((at) => (bits >> at) & 1),
    )) {
      const [read, input, output, first, second] = mix.map((bit) => ends[bit]);
      const imported = importPage(
        {
          boxes: [{ kind: 'move', at: '30 9' }],
          nets: [
            `Bo${read} 20 10)i${input}f 30 10`,
            `Bo${output}f 32 10)i${first} 50 10)i${second} 50 12`,
          ],
          connectors: ['20 10 2 <', '50 10 3 >', '50 12 4 >'],
        },
        flags('In', 'First', 'Second'),
      );
      const pcd = started(imported);
      const common = mix[0]! ^ mix[1]! ^ mix[2]!;
      expect([pcd.read('F', 1), pcd.read('F', 2)], mix.join('')).toEqual([
        common ^ mix[3]!,
        common ^ mix[4]!,
      ]);
    }
  });

  it('lets an FBox wait for a source further down, as PG5 does', () => {
    // The second from the top sets Early before the lowest one reads it for the topmost.
    const imported = importPage(
      {
        boxes: ['50 4', '30 9', '30 19'].map((at) => ({ kind: 'move', at })),
        nets: [
          'Bo 20 10)if 30 10',
          'Bof 32 10)i 60 10',
          'Bo 20 20)if 30 20',
          'Bof 32 20)if 50 5',
          'Bof 52 5)i 60 5',
        ],
        connectors: ['20 10 5 <', '60 10 3 >', '20 20 3 <', '60 5 4 >'],
      },
      [...flags('Unused', 'Early', 'Result'), ['', '', '1']],
    );
    const pcd = started(imported);
    expect([imported.page.runsAsInPg5, pcd.read('F', 2), imported.warnings]).toEqual([true, 1, []]);
  });

  it('reads a connector anew for each FBox, but an inverted one once, as PG5 does', () => {
    const twice = (mark: string): PageText => ({
      boxes: ['30 9', '30 19'].map((at) => ({ kind: 'move', at })),
      nets: [`Bo${mark} 20 10)i-f 30 10)if 30 20`, 'Bof 32 10)i 60 10', 'Bof 32 20)i 60 20'],
      connectors: ['20 10 3 <', '60 10 3 >', '60 20 4 >'],
    });
    const symbols = flags('Unused', 'Toggled', 'Echo');
    const pcd = started(importPage(twice(''), symbols));
    expect([pcd.read('F', 1), pcd.read('F', 2)]).toEqual([1, 1]);
    expect(importPage(twice('-'), symbols).page.runsAsInPg5).toBeUndefined();
  });
});

describe('places', () => {
  it('keep straight wires straight', () => {
    const { fupla } = importText(fupText(PLANT));
    const { routes } = layoutOf(pagesOf(fupla)[0]!, fupla);
    const bent = [...routes.values()].filter(({ points }) => points.length > 2);
    expect(bent.length).toBeLessThanOrEqual(1);
  });

  it('keep the way round that a wire was given', () => {
    const { page, fupla } = importPage(
      {
        boxes: [{ kind: 'move', at: '50 39' }],
        across: ['10 20 24', '40 24 50'],
        down: ['24 10 40'],
        nets: ['Bo 20 10)if 50 40'],
        connectors: ['20 10 2 <'],
      },
      flags('Far'),
    );
    const [route] = layoutOf(page, fupla).routes.values();
    expect(route!.points.map(({ x }) => x - route!.source.at.x).slice(0, 3)).toEqual([0, 4, 4]);
  });

  it('never overlap, and keep the order of the FBoxes, however crowded the page was', () => {
    const point = fc.tuple(fc.nat(60), fc.nat(60));
    const places = fc.uniqueArray(point, { maxLength: 25, selector: String });
    const kinds = ['or', 'delay', 'pump', 'move'] as const;
    fc.assert(
      fc.property(places, places, (boxes, others) => {
        const { page, fupla } = importPage(
          {
            boxes: boxes.map((at, index) => ({ kind: kinds[index % 4]!, at: at.join(' ') })),
            connectors: others.map((at, index) => `${at.join(' ')} 2 ${index % 2 ? '<' : '>'}`),
            comments: others.slice(0, 3).map((at) => `${at.join(' ')}-0 A remark`),
          },
          flags('A.rather.long.name.of.a.flag'),
        );
        expect(countOverlaps(page, fupla)).toBe(0);
        const order = new Netlist(page, fupla.definitions).executionOrder().order;
        expect(order.map(({ item }) => boxes[page.items.indexOf(item)])).toEqual(
          boxes.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]),
        );
      }),
      { seed: 9, numRuns: 150 },
    );
  });
});
