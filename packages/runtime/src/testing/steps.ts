import {
  decodeIeee,
  decodeMotorola,
  encodeIeee,
  encodeMotorola,
  MOTOROLA_MAX,
} from '@pcd/compiler/image';
import { InputError } from '@pcd/model';
import { EXTERNAL_XOBS } from '../cpu/xob-causes';
import { valueRange } from '../memory/media';
import type { Plant } from './plant';
import type { Failure } from './results';
import type { Target, Targets } from './targets';
import type { Step, TargetValue, TestFile } from './test-file';
import { describeValue, matches, type NumberFormat, type TestValue } from './test-value';
import { quote } from './yaml-item';

/** Carries out a step, and gives the expectations that were not met. */
export type BoundStep = (plant: Plant) => Failure[];

interface Codec {
  largest: number;
  encode(value: number): number;
  decode(word: number): number;
}

const CODECS: Record<NumberFormat, Codec> = {
  integer: { largest: Infinity, encode: (value) => value, decode: (word) => word },
  float: { largest: MOTOROLA_MAX, encode: encodeMotorola, decode: decodeMotorola },
  ieee: { largest: 3.4028235e38, encode: encodeIeee, decode: decodeIeee },
};

/** A larger number is more likely the bits of a float, written in hexadecimal. */
const LARGEST_LIKELY_INTEGER = 2 ** 24;

/** Looks up a step's targets, so that a wrong one is an error before anything has run. */
export function bindStep(step: Step, file: TestFile, targets: Targets): BoundStep {
  const bindEach = (values: TargetValue[], bind: typeof bindSet): BoundStep => {
    const bound = values.map((entry) =>
      placed(file, entry.line, () => bind(entry, targets.resolve(entry.target, file.device))),
    );
    return (plant) => bound.flatMap((run) => run(plant));
  };
  switch (step.kind) {
    case 'set':
      return bindEach(step.values, bindSet);
    case 'expect':
      return bindEach(step.values, bindExpect);
    case 'cycles':
      return acting((plant) => plant.runCycles(step.count));
    case 'wait':
      return acting((plant) => plant.wait(step.duration));
    case 'restart':
      return acting((plant) => plant.restart(step.restart));
    case 'xob':
      return placed(file, step.line, () => {
        const [device, number] = targets.inDevice(step.target, file.device);
        const xob = externalXob(number);
        return acting((plant) => plant.callXob(device, xob));
      });
  }
}

function bindSet({ value }: TargetValue, target: Target): BoundStep {
  checkFits(value, target);
  if (!('exactly' in value)) throw new InputError('"set" takes one value, not a range.');
  const word = CODECS[value.format].encode(value.exactly);
  return acting((plant) =>
    plant.controllerOf(target.device).write(target.medium, target.number, word),
  );
}

function bindExpect({ target: name, line, value }: TargetValue, target: Target): BoundStep {
  checkFits(value, target);
  return (plant) => {
    const word = plant.controllerOf(target.device).read(target.medium, target.number);
    const exact = CODECS[value.format].decode(word);
    if (matches(value, exact)) return [];
    const actual = value.format === 'integer' ? exact : Number(exact.toPrecision(7));
    const expected = describeValue(value);
    const message = `${name}: expected ${expected}, but it is ${actual}`;
    return [{ line, message, target: name, expected, actual }];
  };
}

function checkFits(value: TestValue, target: Target): void {
  const { medium, number } = target;
  checkDeclaredFormat(value, target);
  const isInteger = value.format === 'integer';
  if (!isInteger && medium !== 'R') {
    throw new InputError(`Only a register holds a float, and this is ${medium} ${number}.`);
  }
  const { largest } = CODECS[value.format];
  const [lowest, highest] = isInteger ? valueRange(medium) : [-largest, largest];
  if ('exactly' in value && (value.exactly < lowest || value.exactly > highest)) {
    throw new InputError(
      `${medium} ${number} holds ${lowest} to ${highest}, not ${value.exactly}.`,
    );
  }
}

/** The bits of most floats make a negative integer, which would pass for "at most 20". */
function checkDeclaredFormat(value: TestValue, { symbol, number }: Target): void {
  if (!symbol?.format) return;
  const declared = symbol.format === 'IEEE' ? 'ieee' : 'float';
  if (value.format === declared || isBitPattern(value)) return;
  const example = 'exactly' in value ? value.exactly : '{ min: 1, max: 2 }';
  throw new InputError(
    `${symbol.name} is declared R ${symbol.format}. Write { ${declared}: ${example} }, ` +
      `or name R ${number} to read its bits in another way.`,
  );
}

/** Zero has the same bits in every format. */
function isBitPattern(value: TestValue): boolean {
  if (!('exactly' in value)) return false;
  const size = Math.abs(value.exactly);
  return size === 0 || (value.format === 'integer' && size > LARGEST_LIKELY_INTEGER);
}

function externalXob(text: string): number {
  const xob = EXTERNAL_XOBS.find((number) => String(number) === text);
  if (xob !== undefined) return xob;
  throw new InputError(`A test can call XOB ${EXTERNAL_XOBS.join(', ')}, but not ${quote(text)}.`);
}

function acting(action: (plant: Plant) => void): BoundStep {
  return (plant) => {
    action(plant);
    return [];
  };
}

function placed(file: TestFile, line: number, bind: () => BoundStep): BoundStep {
  try {
    return bind();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.reason, { file: file.path, line })
      : error;
  }
}
