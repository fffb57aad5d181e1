import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importFupla, importPages } from '../../src/fupla';

const PROJECTS = process.env.PCD_REAL_PROJECTS;

it('maps at least 95 % of the standard FBoxes of real projects', ({ skip }) => {
  if (!PROJECTS) skip('PCD_REAL_PROJECTS does not name the folder of the real projects.');
  const paths = readdirSync(PROJECTS, { recursive: true }).filter((path) =>
    /\.f[ux]p$/i.test(path),
  );
  // Both projects have some of the same files.
  const files = new Map(paths.map((path) => [readFileSync(join(PROJECTS, path), 'latin1'), path]));
  const macros = [...files].flatMap(([text, file]) => {
    const read = /xp$/i.test(file) ? importPages : importFupla;
    return read(Buffer.from(text, 'latin1'), { file, fileId: 'file' }).macros;
  });
  const count = (family: RegExp, certainty = /./) =>
    macros
      .filter((each) => family.test(each.family) && certainty.test(each.certainty))
      .reduce((sum, each) => sum + each.count, 0);
  const standard = /^sfup/i;
  const written = [...files.keys()].join('\n').match(/^Fam=sfup/gim).length;

  expect(count(standard)).toBe(written);
  expect(count(standard, /documented|inferred/) / written).toBeGreaterThanOrEqual(0.95);
  for (const family of [standard, /^heav/i, /^ddc/i, /./]) {
    const counts = [/documented/, /inferred/, /unknown/].map((each) => count(family, each));
    console.info(`${family}: documented, inferred and unknown are ${counts.join(', ')}`);
  }
}, 60_000);
