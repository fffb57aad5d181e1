import { decodeIeee, decodeMotorola } from '@pcd/compiler/image';
import { InputError } from '@pcd/model';
import { Document, isMap, visit } from 'yaml';
import { type Recording, type Signal, tooLong } from './recording';

/** A cycle of the test's controller, and what a real one may take longer. */
const MARGIN_MS = 100;
const CYCLE_MS = 10;
const MAX_EXPECTATIONS = 100_000;
/** Well within what a test file may have. */
const MAX_CHARACTERS = 3_000_000;
/** The years that a test's clock can be set to. */
const TEST_CLOCK = /^(19[7-9]|20\d)\d-/;

type Step = { wait: string } | { set: Values } | { expect: Values };
type Values = Map<string, unknown>;

/**
 * Replays the inputs, and expects the outputs. An input changed up to one interval before it was
 * seen, and a sample's values may be of two cycles, so an output is left free around its changes.
 */
export function recordedTest(recording: Recording): { title: string; text: string } {
  const { log, first, lengthMs, longestIntervalMs, signals } = recording;
  const toleranceMs = 2 * Math.max(longestIntervalMs, log.periodMs) + MARGIN_MS;
  if (!signals.some(({ role }) => role === 'output'))
    throw new InputError('This log has no output of the program, so a test would check nothing.');
  const steps = stepsOf(recording, toleranceMs);
  if (!steps.some((step) => 'expect' in step)) {
    throw new InputError(
      `No output stays as it is for ${seconds(2 * toleranceMs)} here, so a test would check nothing. Choose a longer stretch, or log more often.`,
    );
  }

  const title = `Recorded ${first.clock ?? new Date(first.time).toISOString().slice(0, 19)}`;
  const clock = TEST_CLOCK.test(first.clock ?? '') ? first.clock : undefined;
  const document = new Document({ tests: [{ name: title, clock, steps }] });
  visit(document, {
    Pair(_, { key, value }) {
      if (isMap(value) && ['set', 'expect'].includes(String(key))) value.flow = true;
    },
  });
  document.commentBefore = [
    ` ${seconds(lengthMs)} of ${log.site ? 'the plant' : 'a simulation'}, sampled every ${seconds(log.periodMs)}, with build ${first.buildId?.slice(0, 8)}.`,
    ` An output is not checked within ${seconds(toleranceMs)} of a change.`,
    ' It starts from the logged values. Steps and the inner state of FBoxes start afresh.',
  ].join('\n');
  const text = document.toString({ lineWidth: 100 });
  if (text.length > MAX_CHARACTERS) throw tooLong('a test file can hold');
  return { title, text };
}

function stepsOf(recording: Recording, toleranceMs: number): Step[] {
  const { signals, changes, lengthMs, clockLeadMs } = recording;
  const atStart = (wanted: (signal: Signal) => boolean): Values =>
    valuesOf(signals.filter(wanted).map((signal) => [signal, signal.first]));
  // The program first meets its inputs, so that one which is on is not taken for an edge later.
  const steps: Step[] = [
    { set: atStart(({ role }) => role === 'input') },
    { wait: seconds(Math.max(clockLeadMs, CYCLE_MS)) },
    { set: atStart(({ role }) => role !== 'input') },
  ];

  const edges = [
    0,
    ...changes.filter(({ signal }) => signal.isBit).map(({ time }) => time),
    lengthMs,
  ];
  const checks = new Set(edges.flatMap((time) => [time - toleranceMs, time + toleranceMs]));
  const outputs = new Map(
    signals
      .filter(({ role }) => role === 'output')
      .map((signal) => [signal, new Steady(signal, recording)]),
  );
  if (checks.size * outputs.size > MAX_EXPECTATIONS) throw tooLong('a test file can hold');
  const inputs = new Map<number, [Signal, number][]>();
  for (const { time, signal, word } of changes.filter((each) => each.signal.role === 'input')) {
    if (!inputs.get(time)?.push([signal, word])) inputs.set(time, [[signal, word]]);
  }

  let now = 0;
  for (const time of [...new Set([...checks, ...inputs.keys()])].sort((a, b) => a - b)) {
    const steady = (checks.has(time) ? [...outputs] : []).flatMap(([signal, output]) => {
      const word = output.around(time, toleranceMs);
      return word === undefined ? [] : [[signal, word] as [Signal, number]];
    });
    if (steady.length === 0 && !inputs.has(time)) continue;
    steps.push(
      { wait: seconds(time - now) },
      { expect: valuesOf(steady) },
      { set: valuesOf(inputs.get(time) ?? []) },
    );
    now = time;
  }
  return steps.filter(
    (step) => 'wait' in step || ('set' in step ? step.set : step.expect).size > 0,
  );
}

/** Tells when one output stays as it is. It must be asked for rising times. */
class Steady {
  private readonly spells: { from: number; word: number | undefined }[];
  private index = 0;

  constructor(signal: Signal, { changes, lengthMs }: Recording) {
    this.spells = [
      { from: 0, word: signal.first },
      ...changes
        .filter((each) => each.signal === signal)
        .map(({ time, word }) => ({ from: time, word })),
      { from: lengthMs, word: undefined },
    ];
  }

  around(time: number, toleranceMs: number): number | undefined {
    while ((this.spells[this.index + 1]?.from ?? Infinity) <= time) this.index++;
    const [spell, next] = this.spells.slice(this.index, this.index + 2);
    const isClear =
      spell && next && time - spell.from >= toleranceMs && next.from - time >= toleranceMs;
    return isClear ? spell.word : undefined;
  }
}

function valuesOf(words: [Signal, number][]): Values {
  return new Map(words.map(([{ target, format }, word]) => [target, valueOf(word, format)]));
}

function valueOf(word: number, format: Signal['format']): unknown {
  const number = format === 'FLOAT' ? decodeMotorola(word) : decodeIeee(word);
  if (!format || !Number.isFinite(number)) return word;
  return { [format.toLowerCase()]: Number(number.toPrecision(9)) };
}

function seconds(ms: number): string {
  return `${ms / 1000}s`;
}
