import { choice, type Layout, nothing, record, u8, u16, u32, word } from '../wire/layout';
import { listOf } from '../wire/list-of';
import { optionalText } from '../wire/text';
import { type Command, order, query } from './command';
import type { CpuState } from './diagnostics';
import { EXTENSION, onOrOff } from './extension';
import { medium } from './force';
import type { Address } from './media';

// The part of our extension for what only a simulation has: breakpoints, its own time, and faults.

export const MAX_BREAKPOINTS = 64;
export const MAX_LISTED_CALLS = 32;

/** Is met when the value has changed, and then compares as the test says. */
export interface Condition {
  address: Address;
  test: 'changes' | '=' | '<>' | '<' | '>';
  /** How both words become numbers. */
  encoding: 'integer' | 'float' | 'ieee';
  word: number;
}

export type Breakpoint = { line: number } | Condition;

export interface Simulation {
  /** Simulated seconds for each of the host's, in hundredths at the finest. */
  timeWarp: number;
  /** What the host has lately managed of that. */
  reachedWarp: number;
  isBatteryLow: boolean;
  breakpoints: Breakpoint[];
}

export interface StopState extends CpuState {
  /** The open calls, the nearest first. */
  calls: { line: number; block: string }[];
  /** Null after a step or a command to stop. */
  breakpoint: Breakpoint | null;
}

export interface StatusChange {
  item: 'accu' | 'zero' | 'negative' | 'error' | 'index';
  value: number;
}

/** Numbered from 0, in this order. */
function oneOf<const Value>(...values: Value[]): Layout<Value> {
  return choice(values.map((value, code) => [code, value]));
}

function optional<Value>(content: Layout<Value>): Layout<Value | null> {
  return {
    write(output, value) {
      onOrOff.write(output, value !== null);
      if (value !== null) content.write(output, value);
    },
    read: (input) => (onOrOff.read(input) ? content.read(input) : null),
  };
}

function list<Value>(entry: Layout<Value>): Layout<Value[]> {
  return {
    write(output, values) {
      u8.write(output, values.length);
      for (const value of values) entry.write(output, value);
    },
    read: (input) => listOf(u8.read(input), () => entry.read(input)),
  };
}

const hundredths: Layout<number> = {
  write: (output, value) => u32.write(output, Math.round(value * 100)),
  read: (input) => u32.read(input) / 100,
};

const block: Layout<string> = {
  write: (output, name) => optionalText.write(output, name),
  read: (input) => optionalText.read(input) ?? '',
};

const condition = record<Condition>({
  address: record<Address>({ medium, number: u16 }),
  test: oneOf('changes', '=', '<>', '<', '>'),
  encoding: oneOf('integer', 'float', 'ieee'),
  word,
});

const breakpoint: Layout<Breakpoint> = {
  write(output, value) {
    onOrOff.write(output, 'address' in value);
    if ('address' in value) condition.write(output, value);
    else u32.write(output, value.line);
  },
  read: (input) => (onOrOff.read(input) ? condition.read(input) : { line: u32.read(input) }),
};

export const readSimulation = query(
  [EXTENSION, 0x24],
  'tell how it simulates',
  record<Simulation>({
    timeWarp: hundredths,
    reachedWarp: hundredths,
    isBatteryLow: onOrOff,
    breakpoints: list(breakpoint),
  }),
);

const stopState = record<StopState>({
  line: u32,
  block,
  accu: onOrOff,
  zero: onOrOff,
  negative: onOrOff,
  error: onOrOff,
  index: u32,
  calls: list(record({ line: u32, block })),
  breakpoint: optional(breakpoint),
});

export const readStop = query([EXTENSION, 0x25], 'tell how it stands', optional(stopState));

export const setBreakpoint = order(
  [EXTENSION, 0x26],
  'set this breakpoint',
  record({ on: onOrOff, breakpoint }),
);

export const clearBreakpoints = order([EXTENSION, 0x27], 'clear its breakpoints', nothing);

export const setStatus = order(
  [EXTENSION, 0x28],
  'change its status flags or index register',
  record<StatusChange>({
    item: oneOf('accu', 'zero', 'negative', 'error', 'index'),
    value: u32,
  }),
);

export const setTimeWarp = order([EXTENSION, 0x29], 'warp its time', hundredths);

export const callXob: Command<number, void> = {
  ...order([EXTENSION, 0x2a], 'call this XOB', u8),
  once: true,
};

export const setBatteryLow = order([EXTENSION, 0x2b], 'change its battery', onOrOff);
