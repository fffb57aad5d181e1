import { z } from 'zod';
import { cpuSchema, programLine, simulationSchema } from './debugging';

export const readingSchema = z.object({
  status: z.enum(['run', 'conditional-run', 'stop', 'halt', 'unreachable']),
  /** The build that is loaded, or null if there is none or it is not known. */
  buildId: z.string().max(64).nullable(),
  /** The controller's local time, as `2003-02-14 10:06:58`. */
  clock: z.string().max(19).nullable(),
  haltReason: z.string().max(200).nullable(),
  /** The program line that runs next, while the controller is stopped within a cycle. */
  nextLine: programLine.optional(),
  /** What the next instruction finds, in such a stop. */
  cpu: cpuSchema.optional(),
  /** Only a virtual PCD has it. */
  simulation: simulationSchema.optional(),
  /** Every watched value, by address as in `R 12`. */
  values: z.record(z.string(), z.int()),
});
export type Reading = z.infer<typeof readingSchema>;

export const UNREACHABLE: Reading = {
  status: 'unreachable',
  buildId: null,
  clock: null,
  haltReason: null,
  values: {},
};

/** The reading with only the values of these addresses, which are written as in `R 12`. */
export function withValuesOf(reading: Reading, addresses: readonly string[]): Reading {
  const values: Reading['values'] = {};
  for (const address of addresses) {
    const value = reading.values[address];
    if (value !== undefined) values[address] = value;
  }
  return { ...reading, values };
}
