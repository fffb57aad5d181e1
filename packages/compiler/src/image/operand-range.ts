import {
  LAST_FIELD_POSITION,
  LAST_K,
  LAST_PARAMETER,
  type OperandForm,
  type OperandType,
} from '../instructions';
import type { ControllerLimits } from './image';

const LAST_REMOTE_ADDRESS = 16383;

/** The values that an operand of this type may have in this place. */
export function operandRange(
  form: OperandForm,
  type: OperandType,
  { last }: ControllerLimits,
): readonly [lowest: number, highest: number] {
  if (type === 'parameter') return [1, LAST_PARAMETER];
  if (type === 'number') return form.range ?? [0, 0];
  if (form.indirect) return [0, last.R];
  if (form.remote) return [0, LAST_REMOTE_ADDRESS];
  switch (type) {
    case 'K':
      return [0, LAST_K];
    case 'Q':
    case 'N':
    case 'B':
    case 'W':
    case 'L':
    case 'D':
      return [0, LAST_FIELD_POSITION[type]];
    default:
      return [0, last[type]];
  }
}
