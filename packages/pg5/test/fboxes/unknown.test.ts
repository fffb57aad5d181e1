import { buildDevice, textSources } from '@pcd/compiler';
import {
  shapeFor,
  suggestMatches,
  surveyUnknown,
  typeOfFBox,
  withReplaced,
} from '@pcd/compiler/fupla';
import { readFupla, startFuplaFile } from '@pcd/model/documents';
import { definitionsOn, formatFupla, pagesOf, parseFupla, vendorLinesOf } from '@pcd/model/fupla';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { VirtualPcd } from '../../../runtime/src';
import { read, runCycles, write } from '../../../runtime/test/harness';
import { translateFBox } from '../../src/fboxes';
import { knownMatches } from '../../src/fboxes/table';
import { FROST, imported, type Placed, vendor } from './vendor';

function modem(value: number, name = '') {
  const symbol = { text: 'Retries', symbolId: 'row' };
  return vendor('_ACME_MODEM', 'Go_EB >> Ok_B', {
    ...{ name, reference: 'Line', fields: { Number: 'Phone' } },
    adjust: { 'Rs 1': { value, symbol } },
    bound: [{ name: 'State', symbol: { text: 'Busy' } }],
    lines: ['Fam=acme', `C=Number_Dx=${value}`, `av0=a Rs 1 =0:${value} {0..9}`, `Posi=${value} 2`],
  });
}

const buildOf = (fupla, standIns = false) =>
  buildDevice(textSources({ 'main.fupla': formatFupla(fupla) }), { standIns });
const fboxesOf = (fupla) => pagesOf(fupla)[0].items.filter(({ kind }) => kind === 'fbox');

describe('an unknown FBox', () => {
  it('keeps its name, reference, fields, values and symbols', () => {
    const { fbox, definition } = translateFBox(modem(3, 'Pager'));
    expect(fbox).toMatchObject({
      name: 'Pager',
      vendor: { reference: 'Line' },
      values: { adjust1: 3 },
      operands: {
        field1: { text: 'Phone' },
        adjust1: { symbolId: 'row' },
        variable1: { text: 'Busy' },
      },
    });
    expect(definition).toMatchObject({
      inputs: [{ label: 'Go', type: 'bit' }],
      outputs: [{ label: 'Ok', type: 'bit' }],
      adjust: [{ label: 'Rs 1', decimals: 1 }],
    });
  });

  it('shares its definition with others that differ only in what the engineer gave them', () => {
    const [first, second] = [modem(3, 'Pager'), modem(4)].map(translateFBox);
    expect(first.definition).toBe(second.definition);
    expect(Object.values(second.fbox.vendor.lines)).not.toContain('Fam=acme');
  });

  it('has no password in its definition, and knows which parameter is one', () => {
    const { definition } = translateFBox(FROST);
    expect(definition.vendor.secrets).toEqual(['adjust3']);
    expect(JSON.stringify({ ...definition, id: '' })).not.toContain('4711');
  });

  it('gives back any lines as they were', () => {
    const start = fc.constantFrom(
      '',
      '[',
      'Posi=',
      'Ref=',
      'uName=',
      'S=a=',
      'av1=a b =1:',
      'Fam=',
    );
    const line = fc.tuple(start, fc.string()).map((parts) => parts.join(''));
    const property = fc.property(fc.array(line), (lines) => {
      const { fbox, definition } = translateFBox(vendor('_ANY', '>>', { lines }));
      expect(vendorLinesOf(fbox, definition)).toEqual(lines);
    });
    fc.assert(property, { seed: 1 });
  });

  it('comes whole through the folder form, Yjs and a clip', () => {
    const fupla = imported([['box', modem(3, 'Pager'), [], []]]);
    const [document, copy] = [new Y.Doc(), new Y.Doc()];
    startFuplaFile(document, parseFupla(formatFupla(fupla), 'main.fupla'));
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(document));
    const loaded = readFupla(copy);
    expect(fboxesOf(loaded)).toEqual(fboxesOf(fupla));
    const [carried] = definitionsOn(pagesOf(loaded), loaded.definitions);
    expect(vendorLinesOf(fboxesOf(loaded)[0], carried)).toEqual(modem(3).lines);
  });
});

describe('a build', () => {
  const many = (count: number) =>
    imported(
      Array.from({ length: count }, (_, at): Placed => [
        `box${at}`,
        vendor(`_ACME_${Math.min(at, 5)}`, '_B >> _B'),
        [],
        [],
      ]),
    );

  it('refuses unknown FBoxes with one message, at the first', () => {
    expect(buildOf(many(90)).diagnostics).toMatchObject([
      {
        severity: 'error',
        diagram: { itemId: 'box0' },
        message: expect.stringContaining('90 unknown FBoxes: _ACME_5 (85), _ACME_0 (1)'),
      },
    ]);
  });

  it('lists the symbols of stand-ins only on request', () => {
    const counts = [false, true].map(
      (standIns) =>
        buildOf(many(3), standIns).symbols.filter(({ name }) => name.startsWith('StandIn')).length,
    );
    expect(counts).toEqual([0, 3]);
  });

  it('takes them on a disabled page', () => {
    const fupla = many(2);
    pagesOf(fupla)[0].disabled = true;
    expect(buildOf(fupla)).toMatchObject({ ok: true, unknownFBoxes: 0 });
  });

  it('has stand-ins on request, which go by the symbol that they feed or by their own', () => {
    const fupla = imported([
      ['frost', FROST, ['Missing', ''], ['O 32', '']],
      ['less', vendor('_ISUB', '_I _I >> _I'), ['frost.1', '100'], ['R 2']],
      ['turned', FROST, [], ['O 33']],
    ]);
    fboxesOf(fupla)[2].pins = { out1: 'inverted' };
    const { image, symbols, diagnostics } = buildOf(fupla, true);
    expect(diagnostics.map(({ code }) => code)).toContain('stand-ins');
    const placeOf = (ending: string) => {
      const { type, address } = symbols.find(({ name }) => name === `StandIn.ACME_FROST_${ending}`);
      return type + address;
    };
    expect(placeOf('frost.Out1')).toBe('O32');

    const pcd = new VirtualPcd();
    pcd.load(image);
    pcd.run();
    expect(read(runCycles(pcd), 'O32 R2 O33')).toEqual([0, -100, 1]);
    write(pcd, { O32: 1, [placeOf('frost.Out2')]: 350, [placeOf('turned.Out1')]: 1 });
    expect(read(runCycles(pcd, 3), 'O32 R2 O33')).toEqual([1, 250, 0]);
  });
});

describe('a replacement', () => {
  function replaced(fupla, id: string, change = (matches) => matches) {
    const [unknown] = surveyUnknown([{ path: '', pages: pagesOf(fupla), ...fupla }]);
    const type = typeOfFBox({ type: id }, []);
    const matches = change(
      suggestMatches(unknown, shapeFor(unknown, type), knownMatches(unknown, id)),
    );
    return withReplaced(fupla, { macro: unknown.macro, type, matches });
  }
  const wiresOf = (fupla) => pagesOf(fupla)[0].wires.map(({ from, to }) => `${from} > ${to}`);

  it('matches by name and type, and drops the wires that have no place', () => {
    const before = imported([['box', FROST, ['I 0', 'R 1'], ['O 32', 'R 2']]]);
    fboxesOf(before)[0].pins = { in1: 'inverted', out1: 'inverted' };
    const after = replaced(before, 'hvac.hysteresis');
    expect(wiresOf(after)).toEqual(['boxread1 > box.in', 'box.out > boxwrite0']);
    const [{ values, pins, vendor }] = fboxesOf(after);
    expect([values, pins, vendor]).toEqual([{ on: 60, off: 80 }, { out: 'inverted' }, undefined]);
  });

  it('takes the parameters of a macro from the table', () => {
    const manual = vendor('_HEAMANI3', '_I >> _I', { adjust: { flw: 1, 'Rsm 0': 350 } });
    const after = replaced(imported([['box', manual, ['R 1'], ['R 2']]]), 'hvac.manual-value');
    expect(fboxesOf(after)[0].values).toEqual({ value: 350 });
  });

  it.each([
    ['_ONOFFD2', 'In_EB T0_I T1_I >> Q_B D_B', 'timer.on-off-delay', 'in offDelay onDelay'],
    ['_BLINK2', 'En_B T0_I T1_I >> Q_B', 'blinker.on-off', 'enable offTime onTime'],
    ['_IMUX2', 'I_NI Slc_I >> Out_I Err_B', 'selector.integer-by-number', 'in1 in2 select'],
  ])('takes the pins of %s from the table', (macro, pins, type, ours) => {
    const misfit = vendor(macro, pins, { reference: 'Other', extraRows: 1 });
    const after = replaced(imported([['box', misfit, ['A', 'B', 'C'], []]]), type);
    expect(wiresOf(after)).toEqual(ours.split(' ').map((id, at) => `boxread${at} > box.${id}`));
  });

  it('stretches each instance as far as it needs', () => {
    const gate = (extraRows: number) => vendor('_ACME_XOR', '_NB >> _B', { extraRows });
    const before = imported([
      ['two', gate(1), ['I 0', 'I 1'], ['O 32']],
      ['three', gate(2), ['I 0', 'I 1', 'two.0'], ['O 33']],
    ]);
    const after = replaced(before, 'binary.xor');
    expect(fboxesOf(after).map(({ size }) => size)).toEqual([2, 3]);
    expect(wiresOf(after)).toContain('two.out > three.in3');
    expect(buildOf(after)).toMatchObject({ ok: true, unknownFBoxes: 0 });
  });

  it.each([
    [{ 'input bit En 1': 'in' }, 'The input En of _ACME_FROST does not fit'],
    [{ 'parameter  PIN 1': 'on' }, 'can take the place of only one'],
  ])('refuses %j', (wrong, message) => {
    const before = imported([['box', FROST, [], []]]);
    const change = ({ 'input integer Air 1': _, ...rest }) => ({ ...rest, ...wrong });
    expect(() => replaced(before, 'hvac.hysteresis', change)).toThrow(message);
  });

  it('refuses a value that the new parameter cannot take, without telling it', () => {
    const before = imported([['box', FROST, [], []]]);
    const change = () => ({ 'parameter  PIN 1': 'mode' });
    expect(() => replaced(before, 'hvac.manual-value', change)).toThrow(
      'Mode takes 0 to 1, and a value is beyond that in an instance of _ACME_FROST.',
    );
  });
});
