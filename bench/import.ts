import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isConnector, itemIdOf, pagesOf, parseFupla } from '@pcd/model/fupla';
import { type Benchmark, median } from './benchmark';
import { type Plant, plantOf } from './import-plant';

const PCD = fileURLToPath(new URL('../bin/pcd.js', import.meta.url));
const PAGES = 430;
const FBOXES = 5000;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.error("\\n" + process.resourceUsage().maxRSS))';

/** The least that any importer does: it splits the file into sections and keys, and writes them out. */
const BASELINE = `const fs = require('node:fs');
  const text = fs.readFileSync('plant.fup', 'latin1');
  const sections = text.split(/^\\[/m).map((part) => part.split('\\r\\n').map((line) => line.split('=')));
  fs.writeFileSync('plant.json', JSON.stringify(sections));`;

interface Run {
  ms: number;
  megabytes: number;
}

function run(folder: string, ...args: string[]): Run {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`It failed: ${stderr}`);
  const kilobytes = Number(stderr.trim().split('\n').at(-1));
  return { ms: performance.now() - start, megabytes: (kilobytes * 1024) / 1e6 };
}

/** Each output must have the symbols behind it that the generator wired to it. */
function check(out: string, { fboxes, pages, feeds }: Plant): void {
  const file =
    readdirSync(out, { recursive: true })
      .map(String)
      .find((name) => name.endsWith('.fupla')) ?? '';
  const found = pagesOf(parseFupla(readFileSync(join(out, file), 'utf8'), file));
  const traced = found.flatMap(({ items, wires }) => {
    const behind = (id: string): string[] =>
      wires
        .filter(({ to }) => itemIdOf(to) === id)
        .flatMap(({ from }) => {
          const source = items.find((item) => item.id === itemIdOf(from));
          return source && isConnector(source) ? source.symbol.text : behind(itemIdOf(from));
        });
    return items.flatMap((item) =>
      item.kind === 'write' ? `${behind(item.id).sort().join()} > ${item.symbol.text}` : [],
    );
  });
  const count = found.flatMap(({ items }) => items).filter(({ kind }) => kind === 'fbox').length;
  if (found.length !== pages || count !== fboxes || traced.join() !== feeds.join()) {
    throw new Error(`The import has ${found.length} pages and ${count} FBoxes, or other wires.`);
  }
}

function measure(folder: string, scale: number, rounds: number): Run & { baseline: number } {
  const plant = plantOf(PAGES * scale, FBOXES * scale);
  const out = join(folder, 'out');
  writeFileSync(join(folder, 'plant.fup'), plant.text, 'latin1');
  const runs = Array.from({ length: rounds }, () => {
    rmSync(out, { recursive: true, force: true });
    const ours = run(folder, PCD, 'import', 'plant.fup', '--out', out);
    return { ...ours, baseline: run(folder, '--eval', BASELINE).ms };
  });
  check(out, plant);
  return {
    ms: median(runs.map(({ ms }) => ms)),
    baseline: median(runs.map(({ baseline }) => baseline)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

export const benchmark: Benchmark = async ({ isShort }) => {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-bench-'));
  try {
    const usual = measure(folder, 1, isShort ? 3 : 9);
    const large = measure(folder, 10, isShort ? 1 : 3);
    const peer = { name: 'splitting it into keys', value: usual.baseline };
    const tenth = 'a tenth of it';
    return [
      { name: 'pcd import of 430 pages', unit: 'ms', ours: usual.ms, limit: 2000 },
      { name: 'The same', unit: 'ms', ours: usual.ms, peer },
      { name: 'Peak memory', unit: 'MB', ours: usual.megabytes, limit: 500 },
      {
        name: '4,300 pages',
        unit: 'ms',
        ours: large.ms,
        peer: { name: tenth, value: usual.ms },
        limit: 10,
      },
      {
        name: 'Their peak memory',
        unit: 'MB',
        ours: large.megabytes,
        peer: { name: tenth, value: usual.megabytes },
        limit: 10,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};
