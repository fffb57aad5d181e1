import { buildTextOrThrow } from '@pcd/compiler';
import { expect, test } from 'vitest';
import { dataList, isWrite } from './data-list';

test('lists symbols and bare addresses, with the uses that reach them', () => {
  const { symbols, reports } = buildTextOrThrow(`
    Limit  EQU 5
    Spare  EQU R 9
    Levels EQU R 10 [3]
    Third  EQU F 2
    COB 0
    0
    STH I 7
    INC Levels+2
    BITO 4
         Levels
         F 0
    ECOB
  `);
  const described = dataList(symbols, reports.crossReference()).map(
    ({ symbol, type, address, uses }) => [
      symbol?.name ?? `${type} ${address}`,
      uses?.map((use) => use.mnemonic + (isWrite(use) ? '!' : '')).join(),
    ],
  );
  expect(Object.fromEntries(described)).toEqual({
    Limit: undefined,
    Spare: '',
    Levels: 'INC!,BITO',
    Third: 'BITO!',
    'I 7': 'STH',
    'F 0': 'BITO!',
    'COB 0': 'COB',
  });
});
