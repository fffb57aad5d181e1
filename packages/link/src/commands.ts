import { addressSchema, idSchema } from '@pcd/model';
import { z } from 'zod';
import {
  commissioningCommandSchema,
  overrideCommandSchema,
  writeValuesSchema,
} from './commissioning';
import { debugActionSchema, programLine } from './debugging';
import { downloadCommandSchema } from './downloads';

const MAX_GOAL_LINES = 65_536;

const inputNumber = z.int().min(0).max(8191);

/** What an engineer can do to a controller, other than download. */
export const actionSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('run') }),
  z.object({ type: z.literal('stop') }),
  z.object({ type: z.literal('restart'), start: z.enum(['cold', 'warm']) }),
  z.object({ type: z.literal('write'), address: addressSchema, value: z.int32() }),
  z.object({ type: z.literal('setInput'), input: inputNumber, on: z.boolean() }),
  /** On, then off: a running program sees both states, however fast the pulses follow. */
  z.object({ type: z.literal('pulseInput'), input: inputNumber }),
  /** Runs until the program is about to execute one of these lines, and stops there. */
  z.object({ type: z.literal('runTo'), lines: z.array(programLine).min(1).max(MAX_GOAL_LINES) }),
  z.object({ type: z.literal('step'), kind: z.enum(['in', 'over', 'out']) }),
  ...debugActionSchema.options,
]);
export type Action = z.infer<typeof actionSchema>;

export const commandSchema = z.discriminatedUnion('type', [
  ...actionSchema.options,
  ...commissioningCommandSchema.options,
  ...overrideCommandSchema.options,
  ...downloadCommandSchema.options,
  z.object({ type: z.literal('download'), image: z.base64(), run: z.boolean() }),
  /** Answered with `ProgramMarks`. The register is the one that holds the device's build id. */
  z.object({ type: z.literal('readProgramMarks'), register: z.int().min(0).max(0xffff) }),
  /** A type of its own, so that a gateway which cannot check the build refuses the action. */
  z.object({
    type: z.literal('forBuild'),
    buildId: idSchema,
    action: z.discriminatedUnion('type', [...actionSchema.options, writeValuesSchema]),
  }),
]);
export type Command = z.infer<typeof commandSchema>;

/** These leave the controller as it is. They need neither the right to write, nor control. */
const QUESTIONS: ReadonlySet<Command['type']> = new Set([
  'survey',
  'readHistory',
  'readValues',
  'listOverrides',
  'readProgramMarks',
  'upload',
]);

export function changesController({ type }: Command): boolean {
  return !QUESTIONS.has(type);
}
