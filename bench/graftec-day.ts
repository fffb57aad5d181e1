import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Figure } from './benchmark';

const PCD = fileURLToPath(new URL('../bin/pcd.js', import.meta.url));
const AIR_HANDLER = fileURLToPath(new URL('../examples/air-handler', import.meta.url));

/** A Monday from midnight, on which the plant must start once, hold its setpoint, and stop. */
const WORKING_DAY = [
  { set: { 'Model.Visitor': 0 } },
  { wait: '5h 59min', expect: { 'Plant.State': 0 } },
  { wait: '9h 1min', expect: { 'Plant.State': 4, 'Supply.Temp': { min: 208, max: 212 } } },
  { wait: '9h', expect: { 'Plant.State': 0, 'Panel.AlarmLamp': 0 } },
  { expect: { 'RunHours.total': 12, 'RunHours.startCount': 1 } },
];

/** The seconds that the whole process takes. It throws if the test fails. */
function timeTest(folder: string, path: string, cycle: string, steps: object[]): number {
  const tests = [{ name: 'A day', clock: '2026-01-05 00:00:00', cycle, steps }];
  writeFileSync(join(folder, 'day.test.yaml'), JSON.stringify({ tests }));
  const start = performance.now();
  execFileSync(process.execPath, [PCD, 'test', path, '--tests', 'day.test.yaml'], { cwd: folder });
  return (performance.now() - start) / 1000;
}

export function simulatedDays(): Figure[] {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-bench-'));
  try {
    writeFileSync(join(folder, 'count.src'), 'COB 0\n0\nINC R 0\nECOB\n');
    return [10, 100].map((cycle) => {
      const counting = [{ wait: '1d', expect: { 'R 0': 86_400_000 / cycle } }];
      return {
        name: `A day of air-handler, in cycles of ${cycle} ms`,
        unit: 's',
        ours: timeTest(folder, AIR_HANDLER, `${cycle}ms`, WORKING_DAY),
        peer: {
          name: 'a COB that only counts',
          value: timeTest(folder, 'count.src', `${cycle}ms`, counting),
        },
      };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
