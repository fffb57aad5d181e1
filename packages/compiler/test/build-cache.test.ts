import { symbolRowSchema } from '@pcd/model';
import { describe, expect, it } from 'vitest';
import { BuildCache, buildDevice, textSources } from '../src';
import { il, inCob } from './build';

const FILES = {
  'a.src': inCob('$INCLUDE "io.inc" / SET Pump / INC Level / CPB 1'),
  'b.src': il('Level PEQU R / PB 1 / $IFEXIST extra.inc / NOP / $ENDIF / LD T 1 / T#1S / EPB'),
  'io.inc': 'Pump EQU O 1',
};
const ROW = symbolRowSchema.parse({ id: 'row', fileId: 'b-src', name: 'Flow', type: 'R' });

describe('with a cache', () => {
  it.each([
    ['nothing', {}, {}, []],
    ['a file', { 'b.src': `First EQU R\n${FILES['b.src']}` }, {}, ['b.src']],
    ['a file, to a faulty one', { 'b.src': 'junk' }, {}, ['b.src']],
    ['an include', { 'io.inc': 'Pump EQU O 2' }, {}, ['a.src']],
    ['whether a file exists', { 'extra.inc': '' }, {}, ['b.src']],
    ['a row', {}, { symbols: [ROW] }, ['b.src']],
    ['an option', {}, { buildOptions: { timeBaseMs: 10 } }, ['a.src', 'b.src']],
  ])(
    'changing %s assembles only what it must, and gives what a fresh build does',
    (_, files, settings, assembled) => {
      const cache = new BuildCache();
      buildDevice(textSources(FILES), { cache });
      const changed = textSources({ ...FILES, ...files }, settings);
      expect(buildDevice(changed, { cache })).toEqual({ ...buildDevice(changed), assembled });
    },
  );
});
