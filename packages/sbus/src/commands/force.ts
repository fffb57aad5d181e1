import { choice, record, u16, word } from '../wire/layout';
import { order } from './command';
import { EXTENSION } from './extension';
import type { Address, Medium } from './media';

export interface Force extends Address {
  value: number;
}

export const medium = choice<Medium>([
  [0, 'I'],
  [1, 'O'],
  [2, 'F'],
  [3, 'R'],
  [4, 'T'],
  [5, 'C'],
]);
const layout = record<Force>({ medium, number: u16, value: word });

export const force = order([EXTENSION, 0x02], 'force a value', layout);
/** The value is left behind in the same instant, so that no cycle sees another. */
export const release = order([EXTENSION, 0x03], 'release a force', layout);
