import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { targetIdSchema } from './controller';

/** A gateway trades its one-time code for a key by a POST to this path. */
export const PAIRING_PATH = '/gateway/pair';
export const PACKAGE_PATH = '/gateway/pcd-gateway.tgz';
/** A member's browser links here, with `projectId`, `deviceId` and `target`, and its cookie for a key. */
export const BROWSER_LINK_PATH = '/gateway/browser';
export const MAX_LISTED_ENTRIES = 1000;

const text = z.string().max(300);
const keySchema = z.string().regex(/^[!-~]{1,200}$/);

export const pairingRequestSchema = z.object({ code: z.string().max(100) });
export const pairingAnswerSchema = z.object({ key: keySchema, name: text });

/** What a gateway tells of itself. It is for display: the gateway itself enforces it. */
export const profileSchema = z.object({
  software: text,
  hostsVirtual: z.boolean(),
  controllers: z
    .array(z.object({ targets: text, name: text.nullable(), mayWrite: z.boolean() }))
    .max(MAX_LISTED_ENTRIES),
});
export type Profile = z.infer<typeof profileSchema>;

/** A real controller has this build for as long as both its register and its program's CRC say so. */
export const confirmedBuildSchema = z.object({
  target: targetIdSchema,
  buildId: idSchema,
  register: z.int().min(0).max(0xffff),
  word: z.int32(),
  programCrc: text.min(1),
});
export type ConfirmedBuild = z.infer<typeof confirmedBuildSchema>;

/** A program that we did not build has no such register, and is known by its CRC alone. */
export const confirmedProgramSchema = confirmedBuildSchema.omit({ register: true, word: true });
export type ConfirmedProgram = z.infer<typeof confirmedProgramSchema>;

/** The answer to the command `readProgramMarks`. What the controller does not tell is null. */
export const programMarksSchema = z.object({
  /** Only a virtual PCD tells this by itself. */
  buildId: idSchema.nullable(),
  isRunning: z.boolean(),
  word: z.int32().nullable(),
  programCrc: text.nullable(),
  programName: text.nullable(),
  downloadedAt: text.nullable(),
  /** A gateway that leaves this out knows no program by its CRC alone. */
  linkedAt: text.nullable().optional(),
});
export type ProgramMarks = z.infer<typeof programMarksSchema>;

/** What is asked of the gateway itself, and of none of its controllers. */
export const gatewayRequestSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('find') }),
  /** Answered with milliseconds that count on steadily for as long as the connection lasts. */
  z.object({ type: z.literal('readClock') }),
  z.object({ type: z.literal('useKey'), key: keySchema }),
  z.object({
    type: z.literal('confirmBuilds'),
    builds: z.array(confirmedBuildSchema),
    /** Apart from the builds, which an older gateway must still take. */
    programs: z.array(confirmedProgramSchema).optional(),
  }),
  z.object({ type: z.literal('listVirtual') }),
  z.object({ type: z.literal('dropVirtual'), ids: z.array(idSchema) }),
]);
export type GatewayRequest = z.infer<typeof gatewayRequestSchema>;

/** The answer to `find`. */
export const findingsSchema = z.object({
  found: z.array(
    z.object({
      target: targetIdSchema,
      name: text.nullable(),
      mayWrite: z.boolean(),
      type: text.nullable(),
      programName: text.nullable(),
    }),
  ),
  /** Why a part of the list was not searched. */
  problems: z.array(z.string().max(1000)),
});
export type Findings = z.infer<typeof findingsSchema>;
