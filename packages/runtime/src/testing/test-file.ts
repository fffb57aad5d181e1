import type { TestFile } from '@pcd/model';
import { z } from 'zod';
import type { DateTime } from '../clock';
import { DEFAULT_CYCLE_TIME, SECOND, SHORTEST_CYCLE_TIME } from '../time';
import { countSchema, dateTimeSchema, durationSchema } from './spellings';
import { readTestValue, type TestValue } from './test-value';
import { YamlItem } from './yaml-item';

const MAX_CYCLES = 1_000_000_000;
const MAX_DAYS = 3660;

export type { TestFile };

export interface Test {
  name: string;
  line: number;
  clock: DateTime | undefined;
  /** In microseconds, as every duration here. */
  cycleTime: number;
  steps: Step[];
}

export interface TargetValue {
  target: string;
  line: number;
  value: TestValue;
}

export type Step = { line: number } & (
  | { kind: 'set' | 'expect'; values: TargetValue[] }
  | { kind: 'cycles'; count: number }
  | { kind: 'wait'; duration: number }
  | { kind: 'restart'; restart: 'cold' | 'warm' }
  | { kind: 'xob'; target: string }
);

const STEP_KINDS = ['set', 'cycles', 'wait', 'expect', 'restart', 'xob'] as const;

const cycleTimeSchema = durationSchema.refine(
  (time) => time >= SHORTEST_CYCLE_TIME && time <= 86_400 * SECOND,
  'is not a cycle time from 0.1ms to 1d.',
);

const restartSchema = z
  .string()
  .toLowerCase()
  .pipe(z.enum(['cold', 'warm'], 'is not a restart. Write cold or warm.'));

/** Throws an `InputError` with the line of the first fault. */
export function parseTestFile({ path, text }: TestFile): Test[] {
  const root = YamlItem.parse(path, text);
  const tests = root.isEmpty ? undefined : root.fields(['tests'], 'tests:').get('tests');
  return !tests || tests.isEmpty ? [] : tests.list('tests').map(readTest);
}

function readTest(item: YamlItem): Test {
  const fields = item.fields(['name', 'clock', 'cycle', 'steps'], 'name: The pump starts');
  const name = fields.get('name')?.read(z.string());
  if (!name) throw item.error('This test needs a name.');
  const steps = fields.get('steps')?.list('steps').flatMap(readSteps) ?? [];
  if (steps.length === 0) throw item.error('This test has no steps.');

  const test = {
    name,
    line: item.line,
    clock: fields.get('clock')?.read(dateTimeSchema),
    cycleTime: fields.get('cycle')?.read(cycleTimeSchema) ?? DEFAULT_CYCLE_TIME,
    steps,
  };
  checkLength(test, item);
  return test;
}

/** Several keys under one dash are steps in the order written. */
function readSteps(item: YamlItem): Step[] {
  return [...item.fields(STEP_KINDS, 'cycles: 1')].map(([kind, value]) => readStep(kind, value));
}

function readStep(kind: Step['kind'], item: YamlItem): Step {
  const { line } = item;
  switch (kind) {
    case 'set':
    case 'expect':
      return { kind, line, values: readTargetValues(item) };
    case 'cycles':
      return { kind, line, count: item.read(countSchema) };
    case 'wait':
      return { kind, line, duration: item.read(durationSchema) };
    case 'restart':
      return { kind, line, restart: item.read(restartSchema) };
    case 'xob':
      return { kind, line, target: item.read(z.string()) };
  }
}

function readTargetValues(item: YamlItem): TargetValue[] {
  return item
    .pairs('{ I 0: 1 }')
    .map(([target, value]) => ({ target, line: value.line, value: readTestValue(value) }));
}

function checkLength({ steps, cycleTime }: Test, item: YamlItem): void {
  let duration = 0;
  for (const step of steps) {
    if (step.kind === 'cycles') duration += step.count * cycleTime;
    if (step.kind === 'wait') duration += step.duration;
  }
  if (duration > MAX_DAYS * 86_400 * SECOND) {
    throw item.error(`A test may last at most ${MAX_DAYS} days of simulated time.`);
  }
  if (duration / cycleTime > MAX_CYCLES) {
    throw item.error(`A test may run at most ${MAX_CYCLES} cycles. Give it a longer "cycle".`);
  }
}
