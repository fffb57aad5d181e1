import { addressSchema, formatAddress, idSchema, parseAddress } from '@pcd/model';
import { z } from 'zod';

export { formatAddress, parseAddress };
export type { Address, Medium } from '@pcd/model';

/** A gateway opens one WebSocket to this path, with its key as a bearer token. */
export const LINK_PATH = '/gateway';
export const LINK_VERSION = 1;
export const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;
export const MAX_WATCHED_ADDRESSES = 4096;
const MAX_GOAL_LINES = 65_536;

/** The server refuses this gateway for good, so it stops trying. */
export const CLOSE_REFUSED = 4401;

/** A virtual PCD comes into being on its gateway when a message first names it. */
export const controllerSchema = z.object({ kind: z.literal('virtual'), id: idSchema });
export type Controller = z.infer<typeof controllerSchema>;

const inputNumber = z.int().min(0).max(8191);
const programLine = z.int32().nonnegative();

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
]);
export type Action = z.infer<typeof actionSchema>;

export const commandSchema = z.discriminatedUnion('type', [
  ...actionSchema.options,
  z.object({ type: z.literal('download'), image: z.base64(), run: z.boolean() }),
  /** A type of its own, so that a gateway which cannot check the build refuses the action. */
  z.object({ type: z.literal('forBuild'), buildId: idSchema, action: actionSchema }),
]);
export type Command = z.infer<typeof commandSchema>;

export const readingSchema = z.object({
  status: z.enum(['run', 'conditional-run', 'stop', 'halt', 'unreachable']),
  /** The build that is loaded, or null if there is none or it is not known. */
  buildId: z.string().max(64).nullable(),
  /** The controller's local time, as `2003-02-14 10:06:58`. */
  clock: z.string().max(19).nullable(),
  haltReason: z.string().max(200).nullable(),
  /** The program line that runs next, while the controller is stopped within a cycle. */
  nextLine: programLine.optional(),
  /** Every watched value, by address as in `R 12`. */
  values: z.record(z.string(), z.int()),
});
export type Reading = z.infer<typeof readingSchema>;

export const serverMessageSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('command'),
    id: z.int(),
    controller: controllerSchema,
    command: commandSchema,
    /** A command that cannot start within this time of its arrival is dropped, not run late. */
    expiresInMs: z.int().positive(),
  }),
  /** Replaces the controller's watch list. The status is polled even if the list is empty. */
  z.object({
    type: z.literal('watch'),
    controller: controllerSchema,
    addresses: z.array(addressSchema).max(MAX_WATCHED_ADDRESSES),
  }),
  z.object({ type: z.literal('unwatch'), controller: controllerSchema }),
]);
export type ServerMessage = z.infer<typeof serverMessageSchema>;

export const gatewayMessageSchema = z.discriminatedUnion('type', [
  /** The first message on every connection. Watches do not outlive a connection. */
  z.object({ type: z.literal('hello'), version: z.int() }),
  z.object({ type: z.literal('result'), id: z.int(), error: z.string().max(1000).nullable() }),
  /** Sent after each `watch`, and then whenever something in it changes. */
  z.object({ type: z.literal('reading'), controller: controllerSchema, reading: readingSchema }),
]);
export type GatewayMessage = z.infer<typeof gatewayMessageSchema>;
