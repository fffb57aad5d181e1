import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildTextOrThrow } from '../src';
import { inCob } from './build';

const build = buildTextOrThrow(
  readFileSync(new URL('programs/plant.src', import.meta.url), 'utf8'),
);
const { reports } = build;

describe('reports', () => {
  it('read as they should', async () => {
    const texts = [
      reports.listingText(),
      reports.mapText(),
      reports.crossReferenceText(),
      reports.callStructureText(),
    ];
    await expect(texts.join('\n')).toMatchFileSnapshot('programs/plant.reports.txt');
  });

  it('follow an argument to what its FB does with it', () => {
    const timer = reports.crossReference().find(({ type }) => type === 'T');
    expect(
      timer?.uses.map(({ mnemonic, effect, line }) => `${mnemonic} ${effect} ${line}`).sort(),
    ).toEqual(['LDL write 60', 'STL read 60']);
  });

  it('show a recursive call once', () => {
    const text = inCob('CPB 1', 'PB 1 / CPB 2 / EPB / PB 2 / CPB H 1 / EPB / PB 3 / EPB');
    expect(buildTextOrThrow(text).reports.callStructureText().split('\n')).toEqual([
      'COB 0',
      '  PB 1',
      '    PB 2',
      '      PB 1  (see above)',
      'PB 3  (not reached from a COB or XOB)',
      '',
    ]);
  });

  it('stay behind when a build is sent to another thread', () => {
    expect(structuredClone(build)).toMatchObject({ image: build.image, reports: {} });
  });
});
