import { addressSchema, idSchema } from '@pcd/model';
import { z } from 'zod';

/** More than any controller has. */
export const MAX_TRANSFERRED_VALUES = 65_536;
export const MAX_OVERRIDES = 64;
export const LONGEST_OVERRIDE_MS = 24 * 60 * 60 * 1000;

const text = z.string().max(200);

export const addressValueSchema = z.object({ address: addressSchema, value: z.int32() });
export type AddressValue = z.infer<typeof addressValueSchema>;
export const addressValuesSchema = z.array(addressValueSchema).max(MAX_TRANSFERRED_VALUES);

/** As in `2003-02-14 10:06:58`. A controller's clock has two digits for the year. */
export const localTimeSchema = z.string().refine((time) => {
  const iso = time.replace(' ', 'T');
  const isWellFormed = /^20\d\d-\d\d-\d\d \d\d:\d\d:\d\d$/.test(time);
  return isWellFormed && new Date(`${iso}Z`).toJSON()?.startsWith(iso);
}, 'Give a time from the years 2000 to 2099, as in 2026-02-14 10:06:58');

/** In the time zone of this host. */
export function localTimeOf(now: Date): string {
  const shifted = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

export const writeValuesSchema = z.object({
  type: z.literal('writeValues'),
  values: addressValuesSchema,
});

export const commissioningCommandSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('survey') }),
  z.object({ type: z.literal('readHistory') }),
  z.object({
    type: z.literal('readValues'),
    addresses: z.array(addressSchema).max(MAX_TRANSFERRED_VALUES),
  }),
  writeValuesSchema,
  /** Without a time, to the gateway's local time. */
  z.object({ type: z.literal('setClock'), time: localTimeSchema.nullable() }),
]);
export type CommissioningCommand = z.infer<typeof commissioningCommandSchema>;

export const overrideSpanSchema = z.int().positive().max(LONGEST_OVERRIDE_MS);

export const overrideCommandSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('override'),
    id: idSchema,
    ...addressValueSchema.shape,
    forMs: overrideSpanSchema,
    owner: text,
    /** It is refused under any other build. */
    buildId: idSchema,
    /** Whether that build may write the address. Only a virtual PCD can hold it against that. */
    isWrittenByProgram: z.boolean(),
  }),
  /** It then ends after this time from now. */
  z.object({ type: z.literal('extendOverride'), id: idSchema, forMs: overrideSpanSchema }),
  z.object({ type: z.literal('endOverride'), id: idSchema }),
  z.object({ type: z.literal('listOverrides') }),
]);
export type OverrideCommand = z.infer<typeof overrideCommandSchema>;

/** `what` is an address as in `R 12`, or a word such as `Status`. Null is not known. */
export const changeSchema = z.object({
  what: text,
  before: z.union([z.int(), text]).nullable(),
  after: z.union([z.int(), text]).nullable(),
});
export type Change = z.infer<typeof changeSchema>;

/** The answer to a command that changes a controller. */
export const changesSchema = z.object({
  changes: z.array(changeSchema).max(MAX_TRANSFERRED_VALUES),
});

export const endedOverrideSchema = z.object({
  id: idSchema,
  /** By the gateway's clock. */
  at: z.iso.datetime(),
  reason: z.enum(['expired', 'released', 'gatewayStopped']),
  change: changeSchema,
});
export type EndedOverride = z.infer<typeof endedOverrideSchema>;

/** The answer to `listOverrides`. */
export const overrideListSchema = z.object({
  active: z.array(idSchema).max(MAX_OVERRIDES),
  ended: z.array(endedOverrideSchema),
});
export type OverrideList = z.infer<typeof overrideListSchema>;

/** The answer to `survey`. What the controller does not tell is null. */
export const surveySchema = z.object({
  type: text.nullable(),
  firmware: text.nullable(),
  status: text.nullable(),
  clock: text.nullable(),
  program: z.record(z.string(), z.string()).nullable(),
  product: z.object({ name: z.string(), firmware: z.string(), serialNumber: text }).nullable(),
});
export type ControllerSurvey = z.infer<typeof surveySchema>;

/** By the type that it tells, wherever it is hosted. Only such a one takes a program from us. */
export function isVirtualPcd({ type }: ControllerSurvey): boolean {
  return type === 'VPCDS';
}

/** The answer to `readHistory`, the oldest first. */
export const historySchema = z.array(z.object({ time: text, text, detail: z.int() }));
