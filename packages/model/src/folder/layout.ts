import { z } from 'zod';
import { idSchema, labelSchema, nameSchema } from '../names';
import { deviceEntrySchema, fileEntrySchema } from '../project';
import { symbolRowSchema } from '../symbol-row';

export const FOLDER_FORMAT = 1;

export const PROJECT_FILE = 'project.yaml';
export const DEVICE_FILE = 'device.yaml';
export const SYMBOLS_FILE = 'symbols.yaml';
export const ADDRESSES_FILE = 'addresses.lock.json';
export const ATTACHMENTS_FILE = 'attachments.yaml';
export const ATTACHMENTS_FOLDER = 'attachments';

// Ids may be left out by someone who writes these files by hand; the name then stands in.
const listedFileSchema = z.strictObject({
  ...fileEntrySchema.shape,
  id: idSchema.optional(),
  linked: z.boolean().optional(),
});
export type ListedFile = z.infer<typeof listedFileSchema>;

export function formatSchema(format: number): z.ZodLiteral<number> {
  return z.literal(format, {
    error: ({ input }) =>
      typeof input === 'number' && input > format
        ? 'A newer PCD Studio wrote this project. Update to open it'
        : `Write "format: ${format}"`,
  });
}

export const projectFileSchema = z.strictObject({
  format: formatSchema(FOLDER_FORMAT),
  name: labelSchema,
  description: z.string().default(''),
  devices: z.array(nameSchema),
  commonFiles: z.array(listedFileSchema).default([]),
});

export const deviceFileSchema = z.strictObject({
  ...deviceEntrySchema.omit({ name: true, sharedFileIds: true }).shape,
  id: idSchema.optional(),
  files: z.array(listedFileSchema).default([]),
  /** Common files, by name. */
  sharedFiles: z.array(nameSchema).optional(),
});

const ilText = z.union([z.string(), z.int().transform(String)]).default('');

export const symbolsFileSchema = z.strictObject({
  symbols: z.array(
    z.strictObject({
      ...symbolRowSchema.omit({ fileId: true }).shape,
      id: idSchema.optional(),
      file: z.string(),
      value: ilText,
      firstTimeValue: ilText,
    }),
  ),
});
