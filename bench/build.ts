import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Benchmark, median } from './benchmark';
import { programsOf } from './build-programs';

const PCD = fileURLToPath(new URL('../bin/pcd.js', import.meta.url));
const LINES = 100_000;
const ROUNDS = 9;
const LARGE_ROUNDS = 3;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

/** Whole processes are timed, in turns, and each build must give the right count of program lines. */
export const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-bench-'));

  function run(file: string, ...args: string[]): { ms: number; stdout: string; stderr: string } {
    const start = performance.now();
    const { status, stdout, stderr, error } = spawnSync(file, args, {
      cwd: folder,
      encoding: 'utf8',
    });
    if (status !== 0) throw error ?? new Error(`${file} failed: ${stdout}${stderr}`);
    return { ms: performance.now() - start, stdout, stderr };
  }

  function measure(lines: number, rounds: number): { ours: number; as: number; megabytes: number } {
    const { il, assembly, programLines } = programsOf(lines);
    writeFileSync(join(folder, 'plant.src'), il);
    writeFileSync(join(folder, 'plant.s'), assembly);
    const times = Array.from({ length: rounds }, () => {
      const { ms, stdout } = run(process.execPath, PCD, 'build', 'plant.src');
      if (!stdout.includes(` ${programLines} program lines, 0 errors, 0 warnings`)) {
        throw new Error(
          `Expected ${programLines} program lines and no message, but got: ${stdout}`,
        );
      }
      return { ours: ms, as: run('as', '-o', 'plant.o', 'plant.s').ms };
    });
    const { stderr } = run(process.execPath, '--import', REPORT_MEMORY, PCD, 'build', 'plant.src');
    return {
      ours: median(times.map(({ ours }) => ours)),
      as: median(times.map(({ as }) => as)),
      megabytes: (Number(stderr) * 1024) / 1e6,
    };
  }

  try {
    const usual = measure(LINES, ROUNDS);
    const large = measure(10 * LINES, LARGE_ROUNDS);
    return [
      {
        name: `pcd build, ${LINES} lines`,
        unit: 'ms',
        ours: usual.ours,
        peer: { name: 'GNU as', value: usual.as },
        limit: 10,
      },
      {
        name: 'ten times the lines',
        unit: 'ms',
        ours: large.ours,
        peer: { name: `${LINES} lines`, value: usual.ours },
        limit: 12,
      },
      { name: `peak memory, ${LINES} lines`, unit: 'MB', ours: usual.megabytes, limit: 500 },
      { name: 'peak memory, ten times the lines', unit: 'MB', ours: large.megabytes, limit: 500 },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};
