import { buildDevice } from '@pcd/compiler';
import { BLANK_SYMBOL, deviceEntrySchema, deviceSources, type SymbolRow } from '@pcd/model';
import { expect, it } from 'vitest';
import { entriesOf } from '../rows/entries';
import { remarkOn } from './remarks';

function remarkAfterBuild(fields: Partial<SymbolRow>) {
  const symbols = [
    { ...BLANK_SYMBOL, id: 'a', order: 0, fileId: 'main', name: 'Level', type: 'R', ...fields },
  ];
  const files = [
    { id: 'main', name: 'Main.src', linked: true, text: '$INCLUDE "In.inc"\nCOB 0\n0\nECOB' },
    { id: 'included', name: 'In.inc', linked: false, text: '' },
    { id: 'spare', name: 'Spare.src', linked: false, text: '' },
  ];
  const device = { ...deviceEntrySchema.parse({ id: 'd', name: 'D' }), files, symbols };
  const build = buildDevice(deviceSources({ devices: [device], commonFiles: [] }, device));
  return remarkOn(entriesOf(device, symbols, build, () => [], [])[0]!);
}

it.each([
  [{ value: '99999' }, 'value', /^There is no R 99999/],
  [{ value: '12x', firstTimeValue: '1' }, 'value', /^12x is not a number/],
  [{ value: '12', firstTimeValue: '1x' }, 'firstTimeValue', /^1x is not a number/],
  [{ type: 'F', firstTimeValue: '7' }, 'firstTimeValue', /cannot hold/],
  [{ value: '99999', fileId: 'included' }, 'value', /^There is no R 99999/],
])('marks the cell at fault in %j', (fields, column, text) => {
  expect(remarkAfterBuild(fields)).toEqual({
    kind: 'error',
    column,
    text: expect.stringMatching(text),
  });
});

it('says that a row outside the build is not checked', () => {
  expect(remarkAfterBuild({ value: '99999', fileId: 'spare' })?.text).toBe(
    'Not checked: Spare.src is not in the build.',
  );
  expect(remarkAfterBuild({ value: '5', fileId: 'included' })).toBeUndefined();
});
