import { idSchema } from '@pcd/model';
import { z } from 'zod';
import type { ControllerSurvey } from './commissioning';

export const downloadOptionsSchema = z.object({
  /** Only what differs from the build in the controller is sent. */
  changedBlocks: z.boolean().default(false),
  /** The new program takes over between two cycles, without a cold start. */
  inRun: z.boolean().default(false),
  /** Which are loaded: those that are new or have changed, only the new ones, or all. */
  firstTimeValues: z.enum(['changed', 'new', 'all']).default('changed'),
  keepOutputs: z.boolean().default(false),
  /** The program is read back and compared, before it is let run. */
  verify: z.boolean().default(false),
  run: z.boolean().default(false),
  copyToFlash: z.boolean().default(false),
  storeSource: z.boolean().default(false),
  /** That of the controller for which it is meant. Empty is any. */
  serialNumber: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^([\dA-F]{8})?$/, 'A serial number has eight hexadecimal digits')
    .default(''),
});
export type DownloadOptions = z.infer<typeof downloadOptionsSchema>;

/** A program on its way to a controller. */
export const shipmentSchema = z.object({
  deviceName: z.string().max(200),
  buildId: idSchema,
  /** The image or, with `changedBlocks`, its changes. */
  program: z.base64(),
  /** A backup of the device as it was built, with `storeSource`. */
  source: z.base64().nullable().default(null),
  options: downloadOptionsSchema,
});
export type Shipment = z.infer<typeof shipmentSchema>;

/** All that `pcd download` needs at a site without a connection. */
export const downloadFileSchema = shipmentSchema.extend({ format: z.literal(1) });

export const warningCodeSchema = z.enum(['otherProgram', 'serialNumber', 'running']);

export const downloadCommandSchema = z.discriminatedUnion('type', [
  /** It is refused if there is a warning other than those that the engineer has accepted. */
  shipmentSchema.extend({ type: z.literal('install'), accepted: z.array(warningCodeSchema) }),
  z.object({ type: z.literal('upload'), file: z.enum(['source', 'memory']) }),
  z.object({ type: z.literal('downloadMemoryImage'), memory: z.base64() }),
  z.object({ type: z.literal('copyToFlash') }),
  z.object({ type: z.literal('copyFromFlash') }),
]);
export type DownloadCommand = z.infer<typeof downloadCommandSchema>;

/** The answer to `upload`. */
export const uploadSchema = z.base64().nullable();

export interface DownloadWarning {
  code: z.infer<typeof warningCodeSchema>;
  text: string;
}

export function downloadWarnings(
  { program, product, status }: ControllerSurvey,
  deviceName: string,
  { serialNumber, inRun }: DownloadOptions,
): DownloadWarning[] {
  const warnings: DownloadWarning[] = [];
  const name = program?.['DeviceName'];
  // A controller keeps the name in Latin-1.
  if (name && name !== deviceName.replace(/[\u0100-\u{10ffff}]/gu, '?')) {
    const text = `The controller has the program of ${name}, and not of ${deviceName}.`;
    warnings.push({ code: 'otherProgram', text });
  }
  if (serialNumber && serialNumber !== product?.serialNumber) {
    const found = product ? `is ${product.serialNumber}` : 'is not known';
    const text = `The controller's serial number ${found}, but this is meant for ${serialNumber}.`;
    warnings.push({ code: 'serialNumber', text });
  }
  if (status === 'run' || status === 'conditional-run') {
    const fate = inRun ? 'change as it runs' : 'be stopped';
    warnings.push({ code: 'running', text: `The plant is running, and its program will ${fate}.` });
  }
  return warnings;
}
