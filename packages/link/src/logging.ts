import { addressSchema } from '@pcd/model';
import { z } from 'zod';
import { controllerSchema } from './controller';
import { readingSchema } from './reading';

export const MAX_LOGGED_VALUES = 1024;
export const MAX_LOGS_OF_GATEWAY = 1000;

export const logPeriodSchema = z.int().min(100).max(3_600_000);
/** In milliseconds since 1970. */
export const timeSchema = z.int().min(0).max(8.64e15);

export const logOrderSchema = z.object({
  id: z.uuid(),
  controller: controllerSchema,
  /** It may grow at its end, so a value keeps its place in all samples. */
  addresses: z.array(addressSchema).max(MAX_LOGGED_VALUES),
  periodMs: logPeriodSchema,
});
export type LogOrder = z.infer<typeof logOrderSchema>;

const printable = z.string().regex(/^[ -~]{0,64}$/);

/** Its log and its time tell it from all others, so it can be sent again without harm. */
export const sampleSchema = z.object({
  logId: z.uuid(),
  /** By the gateway's clock. */
  time: timeSchema,
  /** The time since the sample before. Null after a break, in which nothing was read. */
  sinceMs: z.int32().positive().nullable(),
  status: readingSchema.shape.status,
  buildId: printable.nullable(),
  clock: printable.nullable(),
  /** In the order of the log's addresses. Null where the controller lacks one. */
  values: z.array(z.int32().nullable()).max(MAX_LOGGED_VALUES),
});
export type Sample = z.infer<typeof sampleSchema>;

/** All logs that are to run. The gateway keeps the list, and follows it while it is cut off. */
export const logsMessageSchema = z.object({
  type: z.literal('logs'),
  logs: z.array(logOrderSchema).max(MAX_LOGS_OF_GATEWAY),
});

/** The oldest samples that the gateway has. It sends them until they are `stored`. */
export const samplesMessageSchema = z.object({
  type: z.literal('samples'),
  batch: z.int(),
  samples: z.array(sampleSchema).max(10_000),
});
export type SamplesMessage = z.infer<typeof samplesMessageSchema>;

/** Sent after the commit. */
export const storedMessageSchema = z.object({ type: z.literal('stored'), batch: z.int() });
