import type { Definition } from '@pcd/model/fupla';
import { DECLARATION_WORDS, keyOf, TYPE_WORDS } from '../../syntax/names';
import { ELAPSED } from '../clock';
import { Template } from '../template';

/** Each use of a member's id is replaced, so none may be a word that stands among operands. */
const TAKEN_WORDS = new Set([
  ...TYPE_WORDS.keys(),
  ...DECLARATION_WORDS,
  ...['FLOAT', 'IEEE', 'RAM', 'MACRO', keyOf(ELAPSED)],
]);

export function isTakenWord(id: string): boolean {
  return TAKEN_WORDS.has(keyOf(id));
}

/** What is wrong with a definition that fits the schema. */
export function memberFaults(definition: Definition): string[] {
  const { inputs = [], outputs = [], adjust = [], variables = [], lamp, code } = definition;
  const faults: string[] = [];
  const keys = new Set<string>();
  for (const { id, repeats } of [...inputs, ...outputs, ...adjust, ...variables]) {
    if (isTakenWord(id)) faults.push(`${id} has a meaning in IL. Choose another name.`);
    if (keys.has(keyOf(id))) faults.push(`The name ${id} is used twice.`);
    if (repeats) faults.push(`${id} repeats, but a team's FBox does not stretch.`);
    keys.add(keyOf(id));
  }
  for (const { id, min, initial, max } of adjust) {
    if (min > max) faults.push(`The minimum of ${id} is above its maximum.`);
    else if (initial < min || initial > max)
      faults.push(`The default of ${id} must be from ${min} to ${max}, not ${initial}.`);
  }
  for (const { id, range } of inputs) {
    if (range && range[0] > range[1]) faults.push(`The minimum of ${id} is above its maximum.`);
  }
  const values = [
    ...inputs.map(({ id, type, unwired }) => ({ id, type, value: unwired })),
    ...variables.map(({ id, type, initial }) => ({ id, type, value: initial })),
  ];
  for (const { id, type, value = 0 } of values) {
    if (type === 'bit' && value !== 0 && value !== 1) faults.push(`${id} is a bit: give 0 or 1.`);
    if (type === 'integer' && value !== (value | 0))
      faults.push(`${id} is an integer: give a whole number of 32 bits.`);
  }
  for (const { id, kept, initial } of variables) {
    if (initial && !kept) faults.push(`${id} has a first value, and so must be kept.`);
  }

  const lamps = [...outputs, ...variables.filter(({ kept, size }) => kept && !size)];
  if (lamp && !lamps.some(({ id, type }) => id === lamp && type === 'bit'))
    faults.push(`The lamp needs a bit that is an output or a kept variable, which ${lamp} is not.`);
  const template = new Template(code, keys);
  for (const { id } of outputs) {
    if (template.usesOf(id) === 0) faults.push(`The code never writes the output ${id}.`);
  }
  return faults;
}
