import { addressSchema } from '@pcd/model';
import { z } from 'zod';

export const programLine = z.int32().nonnegative();

export const TIME_WARPS = { slowest: 0.1, fastest: 1000 };

/** Is met when the value has changed, and then compares with the word as the test says. */
export const conditionSchema = z.object({
  address: addressSchema,
  test: z.enum(['changes', '=', '<>', '<', '>']),
  encoding: z.enum(['integer', 'float', 'ieee']),
  word: z.int32(),
});
export type Condition = z.infer<typeof conditionSchema>;

export const breakpointSchema = z.union([z.object({ line: programLine }), conditionSchema]);
export type Breakpoint = z.infer<typeof breakpointSchema>;

export const STATUS_NAMES = {
  accu: 'ACCU',
  zero: 'Z',
  negative: 'N',
  error: 'E',
  index: 'Index register',
};
export type StatusItem = keyof typeof STATUS_NAMES;

/** The XOBs that the hardware or an S-Bus master calls. A low battery is a state of its own. */
export const EXTERNAL_EVENTS: ReadonlyMap<number, string> = new Map([
  [0, 'Power failure'],
  [1, 'Power failure in an extension rack'],
  [4, 'Parity error on the address bus'],
  [5, 'No answer from an I/O module'],
  [30, 'Remote I/O station lost'],
  ...[17, 18, 19].map((xob) => [xob, 'Request over S-Bus'] as const),
  ...[20, 21, 22, 23, 24, 25].map((xob) => [xob, 'Interrupt input'] as const),
]);

/** Only a virtual PCD does these. */
export const debugActionSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('setBreakpoint'), breakpoint: breakpointSchema, on: z.boolean() }),
  z.object({ type: z.literal('clearBreakpoints') }),
  z.object({
    type: z.literal('setStatus'),
    item: z.enum(['accu', 'zero', 'negative', 'error', 'index']),
    value: z.int32().nonnegative(),
  }),
  z.object({
    type: z.literal('setTimeWarp'),
    factor: z.number().min(TIME_WARPS.slowest).max(TIME_WARPS.fastest),
  }),
  z.object({
    type: z.literal('callXob'),
    xob: z.int().refine((xob) => EXTERNAL_EVENTS.has(xob), 'Nothing outside calls this XOB.'),
  }),
  z.object({ type: z.literal('setBatteryLow'), isLow: z.boolean() }),
]);
export type DebugAction = z.infer<typeof debugActionSchema>;

export function isDebugAction(command: { type: string }): command is DebugAction {
  return debugActionSchema.options.some(({ shape }) => shape.type.value === command.type);
}

/** As an order, for the audit trail and for the question before it is sent. */
export function describeDebugAction(action: DebugAction): string {
  switch (action.type) {
    case 'setBreakpoint':
      return `${action.on ? 'Set' : 'Remove'} a breakpoint ${placeOf(action.breakpoint)}`;
    case 'clearBreakpoints':
      return 'Remove all breakpoints';
    case 'setStatus':
      return `Set ${STATUS_NAMES[action.item]} to ${action.value}`;
    case 'setTimeWarp':
      return `Set the time warp to ×${action.factor}`;
    case 'callXob':
      return `Inject XOB ${action.xob}: ${EXTERNAL_EVENTS.get(action.xob)}`;
    case 'setBatteryLow':
      return action.isLow ? 'Inject a low battery' : 'End the low battery';
  }
}

function placeOf(breakpoint: Breakpoint): string {
  if ('line' in breakpoint) return `at program line ${breakpoint.line}`;
  const { address, test, encoding, word } = breakpoint;
  const value = encoding === 'integer' ? word : `${(word >>> 0).toString(16).toUpperCase()}H`;
  return `on ${address.medium} ${address.number} ${test === 'changes' ? test : `${test} ${value}`}`;
}

export const simulationSchema = z.object({
  breakpoints: z.array(breakpointSchema).max(255),
  isBatteryLow: z.boolean(),
  /** Set unless its time passes as the host's does. */
  timeWarp: z.object({ factor: z.number(), reached: z.number() }).optional(),
});
export type Simulation = z.infer<typeof simulationSchema>;

const place = z.object({ line: z.int(), block: z.string().max(200) });

export const cpuSchema = place.extend({
  accu: z.boolean(),
  zero: z.boolean(),
  /** P is its opposite. */
  negative: z.boolean(),
  error: z.boolean(),
  index: z.int(),
  /** The open calls, the nearest first. A real controller does not tell them. */
  calls: z.array(place).max(255).optional(),
  /** The one that caused the stop. */
  breakpoint: breakpointSchema.nullish(),
});
export type Cpu = z.infer<typeof cpuSchema>;
