// Short ways to write the pins, parameters and variables of the built-in FBoxes.
import type { AdjustParameter, DataType, InputPin, Variable } from '@pcd/model/fupla';
import { HIGHEST, LOWEST } from './pieces/basics';
import { LONGEST_TIME } from './pieces/timing';
import { LARGEST_VALUE } from './pieces/scaling';

type Pin = Pick<InputPin, 'id' | 'type' | 'label' | 'help'>;
type MakePin = (id: string, label?: string, help?: string) => Pin;

function pinOf(type: DataType): MakePin {
  return (id, label, help) => ({ id, type, ...(label && { label }), ...(help && { help }) });
}

export const bit = pinOf('bit');
export const integer = pinOf('integer');
export const float = pinOf('float');
export const PIN = { bit, integer, float };

export function repeated<Member>(member: Member): Member & { repeats: true } {
  return { ...member, repeats: true };
}

/** Holds its value from call to call, until a cold start. */
export function kept<Member>(member: Member): Member & { kept: 'running' } {
  return { ...member, kept: 'running' };
}

/** Holds its value through a cold start too. */
export function retained<Member>(member: Member): Member & { kept: 'retained' } {
  return { ...member, kept: 'retained' };
}

export function optional(pin: InputPin, unwired = 0): InputPin {
  return { ...pin, unwired };
}

export function edge(id: string, label?: string, help?: string): InputPin {
  return { ...bit(id, label, help), edge: true };
}

/** An edge input to which a 1 at a cold start is an edge too. */
export function freshEdge(id: string, label?: string): InputPin {
  return { ...edge(id, label, 'A 1 at a cold start is an edge too'), edgeAtStart: true };
}

export function within(pin: InputPin, min: number, max: number): InputPin {
  return { ...pin, range: [min, max] };
}

export function duration(id: string, label: string, what: string): InputPin {
  return within(integer(id, label, `${what}, in tenths of a second`), 0, LONGEST_TIME);
}

/** A measured value or setpoint, small enough for exact scaling. */
export function measured(id: string, label: string, help?: string): InputPin {
  return within(integer(id, label, help), -LARGEST_VALUE, LARGEST_VALUE);
}

export function percentage(id: string, label: string, what: string): InputPin {
  return within(integer(id, label, `${what}, in tenths of a per cent`), 0, 1000);
}

export const ENABLE = optional(bit('enable', 'En'), 1);
export const RESET = optional(bit('reset', 'Res'));

export function registers(...ids: string[]): Variable[] {
  return ids.map((id) => integer(id));
}

export function flags(...ids: string[]): Variable[] {
  return ids.map((id) => bit(id));
}

/** The state of a `heldFor`. */
export function stopwatch(id: string): Variable {
  return { ...kept(integer(id)), initial: -1 };
}

export function parameter(
  id: string,
  label: string,
  initial: number,
  [min, max]: [number, number],
  more: Partial<AdjustParameter> = {},
): AdjustParameter {
  return { id, label, initial, min, max, limited: true, ...more };
}

type MakeParameter = (id: string, label: string, initial: number) => AdjustParameter;

function parameterOf(range: [number, number], more: Partial<AdjustParameter>): MakeParameter {
  return (id, label, initial) => parameter(id, label, initial, range, more);
}

export const level = parameterOf([-LARGEST_VALUE, LARGEST_VALUE], { decimals: 1 });
export const distance = parameterOf([0, LARGEST_VALUE], { decimals: 1 });
export const celsius = parameterOf([-1000, 3000], { decimals: 1, unit: '°C' });
export const kelvin = parameterOf([0, 1000], { decimals: 1, unit: 'K' });
export const percent = parameterOf([0, 1000], { decimals: 1, unit: '%' });
/** Held in tenths, like every time in Fupla. */
export const seconds = parameterOf([0, 864_000], { decimals: 1, unit: 's' });
export const timeOfDay = parameterOf([0, 2400], { format: 'time' });
export const dayOfYear = parameterOf([0, 1231], { format: 'date' });

export function choice(id: string, label: string, choices: string[], initial = 0): AdjustParameter {
  return parameter(id, label, initial, [0, choices.length - 1], { choices });
}

/** A parameter that is a flag. */
export function onOff(id: string, label: string, initial = 0): AdjustParameter {
  return { id, label, type: 'bit', initial, min: 0, max: 1, choices: ['Off', 'On'] };
}

/** Any integer, which the code sees as it is. */
export function anyValue(id: string, label: string): AdjustParameter {
  return { id, label, initial: 0, min: LOWEST, max: HIGHEST };
}

/** Only a new build changes it. */
export function constant(member: AdjustParameter): AdjustParameter {
  return { ...member, constant: true };
}
