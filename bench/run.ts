import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Benchmark, median } from './benchmark';
import { instructionMix } from './run-mix';

const PCD = fileURLToPath(new URL('../bin/pcd.js', import.meta.url));
const INSTRUCTIONS = 1000;
const CYCLES = 10_000_000;
const ROUNDS = 5;

/** Whole processes are timed. `pcd test` checks every flag and register against C's results. */
export const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-bench-'));
  const run = (file: string, ...args: string[]): string =>
    execFileSync(file, args, { cwd: folder, encoding: 'utf8' });
  const runC = (): string => run(join(folder, 'mix'), String(CYCLES));
  const runPcd = (): string => run(process.execPath, PCD, 'test', 'mix.src');

  try {
    const { il, c } = instructionMix(INSTRUCTIONS);
    writeFileSync(join(folder, 'mix.src'), il);
    writeFileSync(join(folder, 'mix.c'), c);
    run('gcc', '-O2', '-o', 'mix', 'mix.c');
    const steps = `[{ cycles: ${CYCLES} }, { expect: { ${runC()} } }]`;
    writeFileSync(join(folder, 'mix.test.yaml'), `tests: [{ name: As in C, steps: ${steps} }]`);

    const rounds = Array.from({ length: ROUNDS }, () => ({ ours: time(runPcd), c: time(runC) }));
    return [
      {
        name: `pcd test, ${CYCLES} cycles of ${INSTRUCTIONS} instructions`,
        unit: 's',
        ours: median(rounds.map(({ ours }) => ours)),
        peer: { name: 'gcc -O2', value: median(rounds.map((round) => round.c)) },
        limit: 5,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}
