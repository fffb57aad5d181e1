import { buildDevice, textSources } from '@pcd/compiler';
import { shapeOf, typeOfFBox } from '@pcd/compiler/fupla';
import { formatFupla } from '@pcd/model/fupla';
import { describe, expect, it } from 'vitest';
import { VirtualPcd } from '../../../runtime/src';
import { errors, MS, read, runCycles, write } from '../../../runtime/test/harness';
import { translateFBox } from '../../src/fboxes';
import { MACRO_GROUPS, pinRuleOf } from '../../src/fboxes/table';
import { imported, type Placed, vendor } from './vendor';

const TIMER = 'In_EB TV_I >> Q_B t_I';

function build(placed: Placed[], il = '') {
  const files = { 'main.fupla': formatFupla(imported(placed)), 'symbols.src': il };
  return buildDevice(textSources(files));
}

/**
 * Runs the FBox with a cycle of 0.1 s. A step is the inputs and then the first outputs, in the
 * vendor's order, such as `1 5 > 0`. `cold` is a cold start.
 */
function play(fbox, steps: string[]) {
  const [inputs, outputs] = [fbox.inputs, fbox.outputs].map((pins, side) =>
    pins.map(({ type }, pin) => `${type === 'bit' ? 'F' : 'R'}${100 * side + 1000 + pin}`),
  );
  const built = build([['box', fbox, inputs, outputs]]);
  expect(built.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const pcd = new VirtualPcd({ cycleTime: 100 * MS });
  pcd.load(built.image);
  pcd.run();
  const seen = steps.map((step) => {
    if (step === 'cold') return (pcd.restart('cold'), pcd.run(), step);
    const [given, wanted] = step.split('>').map((side) => side.match(/\S+/g) ?? []);
    write(pcd, Object.fromEntries(given.map((value, pin) => [inputs[pin], Number(value)])));
    const found = read(runCycles(pcd), outputs.slice(0, wanted.length).join(' '));
    return [...given, '>', ...found].join(' ');
  });
  expect(errors(pcd)).toEqual([]);
  return seen;
}

// prettier-ignore
const BEHAVIOUR: [macro: string, pins: string, more: object, steps: string][] = [
  ['_BAND', '_NB >> _B', { extraRows: 2 }, '1 1 0 > 0, 1 1 1 > 1'],
  ['_BOR', '_NB >> _B', { extraRows: 1 }, '0 0 > 0, 0 1 > 1'],
  ['_BDYN2', '_EB >> _B', { adjust: { opt: 0 } }, '1 > 1, 1 > 0, cold, 1 > 0'],
  ['_BDYN2', '_EB >> _B', { adjust: { opt: 1 } }, '1 > 1, 1 > 0, cold, 1 > 1'],
  ['_BDYN2', '_EB >> _B', { adjust: { opt: 2 } }, '1 > 0, 0 > 0, 1 > 1, 0 > 0, cold, 1 > 0'],
  ['_FLISRNDY2', 'S_B R_B >> Q_B', { adjust: { opt: 2 } }, '1 1 > 1, 0 0 > 1, cold, 0 0 > 0'],
  ['_FLISRNDY2', 'S_B R_B >> Q_B', { adjust: { opt: 1 } }, '0 0 > 1, 0 1 > 0, cold, 0 0 > 1'],
  ['_FLISRNDY2', 'S_B R_B >> Q_B', { adjust: { opt: 0 } }, '0 0 > 0, 1 0 > 1, cold, 0 0 > 1'],
  ['_FLIRSNDY2', 'R_B S_B >> Q_B', { adjust: { opt: 2 } }, '0 1 > 1, 1 1 > 0'],
  ['_FLISR2', 'S_EB R_EB >> Q_B', { adjust: { opt: 2 } }, '1 1 > 1, 1 0 > 1, 1 1 > 0, cold, 1 0 > 1'],
  ['_FLIRS2', 'R_EB S_EB >> Q_B', { adjust: { opt: 2 } }, '1 1 > 0, 1 0 > 0, 1 1 > 1'],
  ['_FLITOG2', '_EB >> _B', { adjust: { opt: 2 } }, '1 > 1, 1 > 1, cold, 1 > 1, 0 > 1, 1 > 0'],
  ['_BMUX2', 'I_NB Slc_I >> Out_B Err_B', { extraRows: 1 }, '0 1 1 > 1 0, 1 1 2 > 0 1'],
  ['_IMUX', 'I_NI E_NB >> Out_I', { extraRows: 1 }, '7 8 1 1 > 7, 7 8 0 1 > 8, 7 8 0 0 > 0'],
  ['_IDEMUX', 'E_NB In_I >> Q_NI', { extraRows: 1 }, '0 1 7 > 0 7'],
  ['_ISUB', '_I _I >> _I', {}, '7 2 > 5'],
  ['_IDIV', 'A_I B_I >> A/B_I A%B_I', {}, '-7 2 > -3 -1'],
  ['_ICMPST', '_I _I >> <_B', {}, '1 2 > 1, 2 2 > 0'],
  ['_ICMPSE', '_I _I >> <=_B', {}, '2 2 > 1, 3 2 > 0'],
  ['_ILIMIT', 'Min_I In_I Max_I >> _I', {}, '1 9 5 > 5, 1 0 5 > 1'],
  ['_IMOVEE', 'En_B In_I >> Out_I', {}, '1 7 > 7, 0 7 > 0'],
  ['_ILOADE', 'En_B In_I >> Out_I', { fields: { '': 'R 5' } }, '1 7 > 7, 0 8 > 7, cold, 0 9 > 7'],
  ['_IMOVES2', 'Sto_EB In_I >> Out_I', { adjust: { opt: 1, 'Old 0': 4 } }, '0 7 > 4, 1 7 > 7, 1 8 > 7, cold, 0 8 > 7'],
  ['_CONIBMOVE', '_I >> _B', {}, '2 > 0, 3 > 1'],
  ['_CONITOBIN', '_I >> _B', { adjust: { BIT: 31 } }, '-1 > 1, 2147483647 > 0'],
  ['_CONBINTOI', '_B >> _I', { adjust: { BIT: 31 } }, '1 > -2147483648, 0 > 0'],
  ['_CONBITIM', 'I_NB >> Out_I', { extraRows: 2 }, '1 1 0 > 3'],
  ['_MOVEBYT1', 'In_I >> Out_I B_NI', { extraRows: 1, fields: { Of: '3' }, adjust: { ADJ0: 1, ADJ1: 1, ADJ2: 1, ADJ3: 1 } }, '-251 > -251 255 5'],
  ['_ONDEL', TIMER, {}, '1 2 > 0, 1 2 > 0, 1 2 > 1, 0 2 > 0'],
  ['_OFFDEL', TIMER, {}, '0 2 > 0, 1 2 > 1, 0 2 > 1, 0 2 > 1, 0 2 > 0'],
  ['_XPULSE', TIMER, {}, '1 3 > 1, 0 3 > 1, 1 3 > 1, 1 3 > 1, 1 3 > 1, 1 3 > 0, cold, 1 3 > 1'],
  ['_PULSE', TIMER, {}, '1 3 > 1, 0 3 > 0'],
  ['_ONOFFD2', 'In_EB T0_I T1_I >> Q_B D_B', {}, '1 9 1 > 0 1, 1 9 1 > 1 0, 0 9 1 > 1 1, 0 9 1 > 1 1'],
  ['_BLINK2', 'En_B T0_I T1_I >> Q_B', {}, '1 2 1 > 1, 1 2 1 > 0, 1 2 1 > 0, 1 2 1 > 1, 0 2 1 > 0'],
  ['_BLINKSAMP', 'En_B Tv_I >> Q_B', {}, '1 2 > 1, 1 2 > 0, 1 2 > 1'],
  ['_STDEL', '>> Q_B', { adjust: { Del: 2 } }, '> 0, > 0, > 1, cold, > 0'],
  ['_HEALIMIT', '_I >> _I', { adjust: { 'Rs 0': 10, 'Rs 1': 20 } }, '5 > 10, 25 > 20'],
  ['_HEAMANI3', '_I >> _I', { adjust: { flw: 0, 'Rsm 0': 9 } }, '5 > 5'],
  ['_HEASW2', 'En_B V0_I V1_I >> V_I', {}, '0 7 8 > 7, 1 7 8 > 8'],
  ['_HEASW11', 'En_B V1_I >> V_I', { adjust: { 'Rs 0': 150 } }, '0 7 > 150, 1 7 > 7'],
  ['_HEAEDIT', '>> _NI', { extraRows: 1, adjust: { 'Rs 0': 1, 'Rs 1': 2, 'Rs 2': 3, 'Rs 3': 4 } }, '> 1 2'],
  ['_DDC_SPGENERAL21', '>> Val_B', { adjust: { BACnet: 0, 'Value 0': 1 } }, '> 1, cold, > 1'],
  ['_DDC_ANGENERAL26', 'A_I >> D_B', { adjust: { BACnet: 0, GwOben: 9, GwUnten: 3 } }, '5 > 0, 10 > 1, 5 > 1, 2 > 0'],
  ['_DDC_SPLINEAR21', 'X_I >> Y_I', { adjust: { HDLogKB: 0, BACnet: 0, X1: 0, Y1: 50, X2: 10, Y2: 70 } }, '5 > 60, 99 > 70'],
];

it.each(BEHAVIOUR)('%s with %s and %j behaves as in PG5', (macro, pins, more, text) => {
  const steps = text.split(', ');
  expect(play(vendor(macro, pins, more), steps)).toEqual(steps);
});

it('calls a PB whose field has just its number', () => {
  const call = vendor('_CALL_PB2', 'En_B >>', { fields: { '#': '2' } });
  const pcd = new VirtualPcd();
  pcd.load(build([['box', call, ['F 0'], []]], 'PB 2\nINC R 0\nEPB').image);
  pcd.run();
  runCycles(pcd, 2);
  expect(read(runCycles(write(pcd, { F0: 1 }), 3), 'R0')).toEqual([3]);
});

it.each(Object.values(MACRO_GROUPS).flat())('the row of $macro fits $type', (row) => {
  const shape = shapeOf(typeOfFBox({ type: row.type }, []), row.size ?? 4);
  const idsOf = (pins = []) =>
    pins.map(pinRuleOf).map(({ id, repeats }) => (repeats ? `${id}1` : id));
  const own = (members) => members.map(({ id }) => id);
  const parameters = Object.values(row.adjust ?? {}).flatMap(({ to }) => to ?? []);
  expect(own(shape.inputs)).toEqual(expect.arrayContaining(idsOf(row.inputs)));
  expect(own(shape.outputs)).toEqual(expect.arrayContaining(idsOf(row.outputs)));
  expect(own(shape.adjust)).toEqual(expect.arrayContaining(parameters));
  expect(own(shape.operands)).toEqual(row.fields ?? []);
  const needed = shape.type.inputs?.filter(({ unwired }) => unwired === undefined) ?? [];
  expect((row.inputs ?? []).length).toBeGreaterThanOrEqual(needed.length);
  expect(row.certainty === 'documented' || row.remark).toBeTruthy();
});

describe('an instance that does not fit its row', () => {
  const symbol = { text: 'Shared' };
  it.each([
    ['it has other pins', '_ISUB', '_I _I _I >> _I', {}],
    ['it has other pins', '_ISUB', '_I _F >> _I', {}],
    ['it has other pins', '_ONDEL', 'In_EB T_I >> Q_B t_I', {}],
    ['ours cannot have 17 rows', '_IADD2', '_NI >> _I', { extraRows: 16 }],
    ['it has other fields', '_ILOADE', 'En_B In_I >> Out_I', {}],
    ['it has other parameters', '_ISUB', '_I _I >> _I', { adjust: { opt: 0 } }],
    ['it has other parameters', '_BDYN2', '_EB >> _B', {}],
    ['its option opt has a setting', '_BDYN2', '_EB >> _B', { adjust: { opt: 3 } }],
    ['has another unit', '_STDEL', '>> Q_B', { adjust: { Del: { value: 2, format: '%2p' } } }],
    ['beyond the range', '_CONBINTOI', '_B >> _I', { adjust: { BIT: 32 } }],
    ['its option BIT has a symbol', '_CONBINTOI', '_B >> _I', { adjust: { BIT: { symbol } } }],
    ['its option flw has a symbol', '_HEAMANB3', '_B >> _B', { adjust: { flw: { symbol } } }],
    [
      'its variable Del has a symbol',
      '_STDEL',
      '>> Q_B',
      { adjust: { Del: 2 }, bound: [{ name: 'Del', symbol }] },
    ],
    ['its variable Sta has a symbol', '_ONDEL', TIMER, { bound: [{ name: 'Sta', symbol }] }],
    ['not in rising order', '_HEALIMIT', '_I >> _I', { adjust: { 'Rs 0': 2, 'Rs 1': 1 } }],
    ['belongs to another', '_ISUB', '_I _I >> _I', { reference: 'Channel' }],
  ])('stays unknown, as %s', (reason, macro, pins, more) => {
    const { certainty, notes, definition } = translateFBox(vendor(macro, pins, more));
    expect([certainty, definition.vendor.macro]).toEqual(['unknown', macro]);
    expect(notes.join()).toContain(reason);
  });
});

describe('the mark of inferred behaviour', () => {
  it('is on an inferred FBox alone', () => {
    const markOf = (macro) => translateFBox(vendor(macro, '_I _I >> _I')).fbox.inferred;
    expect([markOf('_ISUB'), markOf('_IMUL')]).toEqual([{ macro: '_ISUB' }, undefined]);
  });

  it('is on a documented one whose differing output is wired', () => {
    const delay = vendor('_ONDEL', TIMER);
    const certaintyWith = (wired: string) => {
      const outputs = delay.outputs.map((pin) => ({ ...pin, isWired: pin.name === wired }));
      return translateFBox({ ...delay, outputs }).certainty;
    };
    expect(['Q', 't'].map(certaintyWith)).toEqual(['documented', 'inferred']);
  });
});

describe('a parameter that is bound to a symbol', () => {
  const setpoint = (text: string): Placed => {
    const adjust = { BACnet: 0, 'Value 0': { value: 210, symbol: { text } } };
    return ['box', vendor('_DDC_SPGENERAL22', '>> Val_I', { adjust }), [], ['R 1']];
  };

  it('is loaded into that symbol, and follows it', () => {
    const pcd = new VirtualPcd();
    pcd.load(build([setpoint('Room+1')], 'Room PEQU R 7 [2]').image);
    pcd.run();
    expect(read(runCycles(pcd), 'R1 R8')).toEqual([210, 210]);
    expect(read(runCycles(write(pcd, { R8: 225 })), 'R1')).toEqual([225]);
  });

  it('is warned of where a copy of the FBox shares it', () => {
    const [, ...rest] = setpoint('Room');
    const codesWith = (...more) =>
      build([setpoint('Room'), ...more], 'Room PEQU R 7 := 210').diagnostics.map(
        ({ code }) => code,
      );
    expect(codesWith()).not.toContain('shared-parameter');
    expect(codesWith(['copy', ...rest])).toContain('shared-parameter');
  });

  it('needs a symbol of its own type', () => {
    const [{ message }] = build([setpoint('Room')], 'Room PEQU F 7').diagnostics;
    expect(message).toContain('Value 1 needs a register, but Room is a flag.');
  });
});

it("shows a register with PG5's mark as a float, and builds it as without", () => {
  const less: Placed = ['box', vendor('_ISUB', '_I _I >> _I'), ['Gain', '1'], ['R 2']];
  const il = 'Gain PEQU R 1\nKind EQU R 3 := @ISFLOAT(Gain)';
  const [plain, marked] = [il, `$ATTR INFO=FLOAT\n${il}`].map((text) => build([less], text));
  expect(marked).toMatchObject({ ok: true, buildId: plain.buildId });
  expect(marked.symbols.find(({ name }) => name === 'Gain').format).toBe('FLOAT');
});
