import { parseArgs } from 'node:util';
import type { Benchmark, Figure } from './benchmark';

// The current figures and their method stand in docs/benchmarks.md.
const BENCHMARKS: Record<string, () => Promise<{ benchmark: Benchmark }>> = {
  build: () => import('./build'),
  coedit: () => import('./coedit'),
  compaction: () => import('./compaction'),
  fupla: () => import('./fupla'),
  graftec: () => import('./graftec'),
  history: () => import('./history'),
  import: () => import('./import'),
  queue: () => import('./queue'),
  run: () => import('./run'),
  sbus: () => import('./sbus'),
  symbols: () => import('./symbols'),
  watch: () => import('./watch'),
  workbench: () => import('./workbench'),
};

type JudgedFigure = Figure & { ratio?: number; met: boolean };

function judge(figure: Figure): JudgedFigure {
  const ratio = figure.peer && figure.ours / figure.peer.value;
  return { ...figure, ratio, met: (ratio ?? figure.ours) <= (figure.limit ?? Infinity) };
}

function describe({ name, unit, ours, peer, ratio, limit, met }: JudgedFigure): string {
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return [
    `${name}: ${rounded(ours)} ${unit}`,
    peer && `${peer.name}: ${rounded(peer.value)} ${unit}`,
    ratio !== undefined && `ratio ${rounded(ratio)}`,
    limit !== undefined && `target ${limit} ${met ? 'met' : 'MISSED'}`,
  ]
    .filter(Boolean)
    .join(', ');
}

const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' }, short: { type: 'boolean' } },
  allowPositionals: true,
});
const [name = ''] = positionals;
const load = BENCHMARKS[name];
if (!load) {
  console.error(`Usage: npm run bench -- ${Object.keys(BENCHMARKS).join('|')} [--json] [--short]`);
  process.exit(2);
}

const result = await (await load()).benchmark({ isShort: values.short ?? false });
const report = Array.isArray(result) ? { figures: result, summary: {} } : result;
const figures = report.figures.map(judge);
console.log(
  values.json
    ? JSON.stringify({ name, ...report.summary, figures })
    : figures.map(describe).join('\n'),
);
