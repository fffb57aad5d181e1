import { shapeFor, surveyUnknown, typeOfFBox } from '@pcd/compiler/fupla';
import { pagesOf } from '@pcd/model/fupla';
import { expect, it } from 'vitest';
import { FROST, imported } from '../../../../../packages/pg5/test/fboxes/vendor';
import { consequencesOf } from './consequences';

it('tells of lost wires and values, other decimals and inputs that stay open', () => {
  const fupla = imported([['box', FROST, ['I 0', 'R 1'], ['', '']]]);
  const [unknown] = surveyUnknown([{ path: '', pages: pagesOf(fupla), ...fupla }]);
  const shape = shapeFor(unknown, typeOfFBox({ type: 'hvac.value-if-off' }, []));
  const matches = { 'input integer Air 1': 'in', 'parameter  PIN 1': 'value' };
  expect(consequencesOf(unknown, shape, matches).map(({ text }) => text)).toEqual([
    '1 wire would be lost, at input En.',
    'The values and symbols of parameter On, parameter Off would be lost.',
    'The whole number of parameter PIN is carried over as it is, but has other decimals there.',
    'The new FBox would still need something at input En.',
  ]);
});
