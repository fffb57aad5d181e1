import { addressSchema } from '@pcd/model';
import { z } from 'zod';
import { commandSchema } from './commands';
import { controllerSchema } from './controller';
import { logsMessageSchema, samplesMessageSchema, storedMessageSchema } from './logging';
import { readingSchema } from './reading';
import { gatewayRequestSchema, profileSchema } from './site';

/** A gateway opens one WebSocket to this path, with its key as a bearer token. */
export const LINK_PATH = '/gateway';
export const LINK_VERSION = 1;
export const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;
export const MAX_WATCHED_ADDRESSES = 4096;

/** The server refuses this gateway for good, so it stops trying. */
export const CLOSE_REFUSED = 4401;

export const serverMessageSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('command'),
    id: z.int(),
    controller: controllerSchema,
    command: commandSchema,
    /** A command that cannot start within this time of its arrival is dropped, not run late. */
    expiresInMs: z.int().positive(),
    /** The same for the time on its way, on the scale of the gateway's answer to `readClock`. */
    notAfter: z.number().optional(),
  }),
  /** It gets a `result` like a command, and goes only to a gateway that has told its profile. */
  z.object({ type: z.literal('request'), id: z.int(), request: gatewayRequestSchema }),
  /** Replaces the controller's watch list. The status is polled even if the list is empty. */
  z.object({
    type: z.literal('watch'),
    controller: controllerSchema,
    addresses: z.array(addressSchema).max(MAX_WATCHED_ADDRESSES),
  }),
  z.object({ type: z.literal('unwatch'), controller: controllerSchema }),
  logsMessageSchema,
  storedMessageSchema,
]);
export type ServerMessage = z.infer<typeof serverMessageSchema>;

export const gatewayMessageSchema = z.discriminatedUnion('type', [
  /** The first message on every connection. Watches do not outlive a connection. */
  z.object({ type: z.literal('hello'), version: z.int(), profile: profileSchema.optional() }),
  z.object({
    type: z.literal('result'),
    id: z.int(),
    error: z.string().max(1000).nullable(),
    /** What the command found. Whoever sent it knows the schema. */
    answer: z.unknown().optional(),
  }),
  /** Sent after each `watch`, and then whenever something in it changes. */
  z.object({ type: z.literal('reading'), controller: controllerSchema, reading: readingSchema }),
  samplesMessageSchema,
]);
export type GatewayMessage = z.infer<typeof gatewayMessageSchema>;
