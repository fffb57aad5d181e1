import { describe, expect, it } from 'vitest';
import { read, runCycles, write } from '../../harness';
import { block, page, startBlocks } from '../draw';
import { HIGHEST, LOWEST, rig, typeOf } from './rig';

describe('indirect access', () => {
  it('reaches the last address and no further', () => {
    const box = rig('indirect.read-flags', { size: 2 });
    const errors = [-1, 0, 16_382, 16_383].map((address) => box.run({ address }).get('error'));
    expect(errors).toEqual([1, 0, 0, 1]);
  });

  it('writes up to the dynamic range, but not into it, and only while enabled', () => {
    const box = rig('indirect.write-registers', { size: 2 });
    expect(box.run({ enable: 0, address: 1998, in1: 5, in2: 6 }).read('R1998 error')).toEqual([
      0, 0,
    ]);
    expect(box.run({ enable: 1 }).read('R1998 R1999 error')).toEqual([5, 6, 0]);
    expect(box.run({ address: 1999 }).read('R1999 error')).toEqual([6, 1]);
  });

  it('reads a run of inputs up to the last, and gives 0 for all if one does not exist', () => {
    const box = rig('indirect.read-inputs', { size: 2 }).set({ I0: 1, I8190: 1, O8191: 1 });
    const at = (address) => box.run({ address }).read('out1 out2 error').join('');
    expect([0, -1, 8189, 8190, 8191].map(at)).toEqual(['100', '001', '010', '110', '001']);
    expect([LOWEST, HIGHEST].map(at)).toEqual(['001', '001']);
  });

  it.each([
    ['indirect.write-flags', 'F', 1999],
    ['indirect.write-outputs', 'O', 8191],
  ])('%s writes all of its run or nothing, up to %s %i', (id, medium, last) => {
    const box = rig(id, { size: 2 }).set({ in1: 1, in2: 1 });
    const watched = [0, 1, last - 1, last].map((number) => medium + number).join(' ');
    const after = (values) => `${box.run(values).read(watched).join('')} ${box.get('error')}`;
    for (const address of [LOWEST, -1, last, last + 1, HIGHEST]) {
      expect(after({ address }), `${address}`).toBe('0000 1');
    }
    expect(after({ address: 0, enable: 0 })).toBe('0000 0');
    expect(after({ enable: 1 })).toBe('1100 0');
    expect(after({ address: last - 1, in1: 0 })).toBe('1101 0');
    expect(after({ address: 0, enable: 0 })).toBe('1101 0');
    expect(after({ enable: 1 })).toBe('0101 0');
  });

  it('keeps within an array, whatever lies beside it', () => {
    const setup = { operands: { table: 'Table' }, il: ['Table PEQU R 100[3]'] };
    const outside = [LOWEST, -1, 3, HIGHEST];
    const reader = rig('indirect.read-array', setup).set({ R99: 9, R100: -1, R102: 3, R103: 9 });
    const at = (index) => reader.run({ index }).read('out error').join();
    expect([0, 2, ...outside].map(at)).toEqual(['-1,0', '3,0', '0,1', '0,1', '0,1', '0,1']);

    const writer = rig('indirect.write-array', setup);
    const after = (values) => writer.run(values).read('R99 R100 R101 R102 R103 error').join();
    for (const index of outside) expect(after({ index, in: 7 })).toBe('0,0,0,0,0,1');
    expect(after({ index: 0 })).toBe('0,7,0,0,0,0');
    expect(after({ index: 2, in: -8 })).toBe('0,7,0,-8,0,0');
    expect(after({ index: 1, enable: 0 })).toBe('0,7,0,-8,0,0');
  });

  it('leaves the index register as it was', () => {
    const drawn = page({ box: 'indirect.read-registers' }, ['R 5 > box.address', 'box.out1 > R 6']);
    const il = 'COB 0|0|SEI K 7|CPB Main|STI R 8|ECOB';
    const pcd = startBlocks([block([drawn], { type: 'PB', scope: 'public' })], { il });
    expect(read(runCycles(write(pcd, { R5: 100, R100: 42 })), 'R6 R8')).toEqual([42, 7]);
  });
});

describe('data blocks', () => {
  const start = (id: string) => rig(id, typeOf(id).example);
  const content = (box) => [...box.pcd.dataBlock(4000)];

  it('are written, logged to in a ring, and filled from registers', () => {
    expect(content(start('data-block.write').run({ position: 11, in: 9 })).slice(10)).toEqual([
      0, 9,
    ]);
    expect(content(start('data-block.save').run({ R100: 3, R101: 4, save: 1 }))).toEqual([3, 4]);
    const log = start('data-block.log');
    for (const value of [1, 2, 3]) log.run({ store: 1, in: value }).run({ store: 0 }).coldStart();
    expect(content(log)).toEqual([3, 2]);
  });

  it('are read from the first position to the last that the FBox is told of', () => {
    const il = ['DB 10 [4] -5, 6, 7, 8'];
    const box = rig('data-block.read', { operands: { block: 'DB 10' }, values: { length: 3 }, il });
    const at = (position) => box.run({ position }).read('out error').join();
    expect([0, -1, 2, 3].map(at)).toEqual(['-5,0', '0,1', '7,0', '0,1']);
    expect([LOWEST, HIGHEST].map(at)).toEqual(['0,1', '0,1']);
  });

  it('are loaded once for each edge, into as many registers as they have values', () => {
    const box = start('data-block.load').set({ R99: 9, R102: 9 });
    const after = (values) => box.run(values).read('R99 R100 R101 R102').join();
    expect(after({ load: 0 })).toBe('9,0,0,9');
    expect(after({ load: 1 })).toBe('9,210,170,9');
    expect(after({ R100: 1 })).toBe('9,1,170,9');
    expect(box.coldStart().run().run({ load: 0 }).get('R100')).toBe(1);
    expect(after({ load: 1 })).toBe('9,210,170,9');
  });

  it('are refused below number 4000', () => {
    const box = rig('data-block.write', { operands: { block: 'DB 10' }, il: ['DB 10 [1]'] });
    expect(box.run({ in: 1 }).get('error')).toBe(1);
  });
});
