import { z } from 'zod';
import { buildOptionsSchema } from './build-options';

export const DEFAULT_CONTROLLER = 'PCD3.M5540';

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'Use 1 to 64 letters, digits, - or _');

/** The name of a project, a person or an organisation. */
export const labelSchema = z
  .string()
  .trim()
  .min(1, 'A name cannot be empty')
  .max(100, 'A name can have at most 100 characters')
  .refine((label) => !/\p{Cc}/u.test(label), 'A name must be one line of text');

/** Devices and files become folders and files, so their names must be valid on every system. */
export const nameSchema = z
  .string()
  .min(1, 'Give it a name')
  .max(100, 'Use at most 100 characters')
  .refine((name) => !/[<>:"/\\|?*\p{Cc}]/u.test(name), 'A name cannot contain < > : " / \\ | ? *')
  .refine((name) => !/^[. ]|[. ]$/.test(name), 'A name cannot start or end with a dot or a space')
  .refine(
    (name) => !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name),
    'Windows reserves this name',
  );

export const fileEntrySchema = z.object({
  id: idSchema,
  name: nameSchema,
  /** Whether the build assembles it. An unlinked file can still be included. */
  linked: z.boolean(),
});
export type FileEntry = z.infer<typeof fileEntrySchema>;

/** A row of a device's symbol table. The address or value is IL text, and empty if dynamic. */
export const symbolRowSchema = z.object({
  id: idSchema,
  fileId: idSchema,
  name: z.string(),
  type: z.string(),
  value: z.string().default(''),
  firstTimeValue: z.string().default(''),
  scope: z.enum(['local', 'public']).default('local'),
  comment: z.string().default(''),
});
export type SymbolRow = z.infer<typeof symbolRowSchema>;

export const deviceEntrySchema = z.object({
  id: idSchema,
  name: nameSchema,
  description: z.string().default(''),
  controller: z.string().default(DEFAULT_CONTROLLER),
  buildOptions: buildOptionsSchema.default({}),
});
export type DeviceEntry = z.infer<typeof deviceEntrySchema>;

/** A file's text always has LF line ends. */
export interface ProjectFile extends FileEntry {
  text: string;
}

export interface Device extends DeviceEntry {
  files: ProjectFile[];
  symbols: SymbolRow[];
}

/** What a project's documents hold, as plain data: all that a build reads. */
export interface ProjectContent {
  devices: Device[];
  commonFiles: ProjectFile[];
}

export interface Project extends ProjectContent {
  name: string;
  description: string;
}

export type FileKind = 'il' | 'include' | 'test';

export function fileKind(name: string): FileKind | undefined {
  if (/\.src$/i.test(name)) return 'il';
  if (/\.(inc|sy5|sym)$/i.test(name)) return 'include';
  if (/\.test\.ya?ml$/i.test(name)) return 'test';
  return undefined;
}
