import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../cli/test/run-pcd';
import { postgresBinaries } from '../src/database/embedded/binaries';

function installed(version: string, programs = ['postgres', 'initdb', 'pg_ctl']) {
  const folder = scratchFolder();
  for (const program of programs) {
    const script = `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`;
    writeFileSync(join(folder, program), script, { mode: 0o755 });
  }
  return folder;
}

it.skipIf(process.platform === 'win32')(
  'takes an installed Postgres that can open our data',
  () => {
    const unfit = [installed('15.8'), installed('19.0'), installed('18.1', ['initdb', 'pg_ctl'])];
    const fit = installed('18.6 (Debian 18.6-1)');

    expect(postgresBinaries([...unfit, fit].join(delimiter))).toBe(fit);
    expect(postgresBinaries(unfit.join(delimiter))).toBe(postgresBinaries(''));
  },
);
