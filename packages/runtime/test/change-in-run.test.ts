import { buildTextOrThrow } from '@pcd/compiler';
import { applyChanges, changedBlocks, encodeChanges, encodeImage } from '@pcd/compiler/image';
import { describe, expect, it } from 'vitest';
import { VirtualPcd } from '../src';

const PROGRAM = `
  XOB 16
  INC R 16
  LD  T 0
      50
  SET O 32
  EXOB
  COB 0
      0
  INC R 0
  CSB 0
  CPB 1
  ECOB
  PB 1
  INC R 1
  EPB
  SB 0
  IST 0
      I 1
      O 0
  EST
  TR 0
      I 0
      O 1
  ETR
  ST 1
      I 0
      O 1
  INC R 5
  EST
  TR 1
      I 1
      O 0
  STH F 1
  ETR
  ESB`;

const imageOf = (text: string) => buildTextOrThrow(text).image;
const edited = (from: string, to: string) => imageOf(PROGRAM.replace(from, to));

function running() {
  const pcd = new VirtualPcd();
  pcd.load(imageOf(PROGRAM));
  pcd.run();
  pcd.advance(1_000_000);
  return pcd;
}

describe('a change in run', () => {
  it('goes on as if the new code had always been there', () => {
    const [changed, unchanged] = [running(), running()];
    changed.changeInRun(edited('INC R 1\n', 'INC R 2\n  INC R 2\n'));
    const stateOf = (pcd: VirtualPcd) => {
      pcd.advance(1_000_000);
      const values = [0, 5, 16].map((number) => pcd.read('R', number));
      return [pcd.status, pcd.cycles, pcd.chart(0), pcd.read('T', 0), pcd.read('O', 32), values];
    };
    expect(stateOf(changed)).toEqual(stateOf(unchanged));
    expect([1, 2, 5, 16].map((number) => changed.read('R', number))).toEqual([100, 200, 1, 1]);
  });

  it('loads only the new first-time values', () => {
    const pcd = new VirtualPcd();
    pcd.load(imageOf('Old EQU R 1 := 5\nCOB 0\n0\nECOB'));
    pcd.write('R', 1, 6);
    pcd.changeInRun(imageOf('Old EQU R 1 := 5\nNew EQU R 2 := 7\nCOB 0\n0\nECOB'));
    expect([pcd.read('R', 1), pcd.read('R', 2)]).toEqual([6, 7]);
  });

  it.each([
    ['XOB 16 has changed', 'SET O 32', 'SET O 33'],
    ['links of SB 0 have changed', 'ESB', 'IST 2\nI 2\nO 2\nEST\nTR 2\nI 2\nO 2\nETR\nESB'],
  ])('is refused if %s', (cause, from, to) => {
    const pcd = running();
    const { image } = pcd;
    expect(() => pcd.changeInRun(edited(from, to))).toThrow(cause);
    expect([pcd.image, pcd.status]).toEqual([image, 'run']);
  });

  it('is refused within a cycle, and before XOB 16 has run', () => {
    const next = edited('INC R 1\n', 'INC R 2\n');
    const pcd = running();
    pcd.step('in');
    expect(() => pcd.changeInRun(next)).toThrow('between two cycles');
    pcd.restart('cold');
    expect(() => pcd.changeInRun(next)).toThrow('between two cycles');
  });
});

it.each([true, false])('keeps outputs over a download if asked: %s', (keepOutputs) => {
  const pcd = running();
  pcd.load(imageOf(PROGRAM), { keepOutputs });
  expect(pcd.read('O', 32)).toBe(Number(keepOutputs));
});

it('finds the changed blocks, though others have moved, and sends little more than those', () => {
  const bulk = `\nPB 9\n${Array.from({ length: 5000 }, (_, n) => `INC R ${100 + ((n * n) % 997)}`).join('\n')}\nEPB`;
  const old = imageOf(PROGRAM + bulk);
  const next = imageOf(`DB 4000 [2]\n${PROGRAM.replace('INC R 1\n', 'INC R 1\nDEC R 2\n')}${bulk}`);
  expect(changedBlocks(old, next)).toEqual([
    { block: 'PB 1', change: 'changed' },
    { block: 'DB 4000', change: 'new' },
  ]);
  const changes = encodeChanges(encodeImage(old), encodeImage(next));
  expect(changes.length).toBeLessThan(encodeImage(next).length / 50);
  expect(applyChanges(old, changes).buildId).toBe(next.buildId);
  expect(() => applyChanges(imageOf(PROGRAM), changes)).toThrow('for another build');
});
