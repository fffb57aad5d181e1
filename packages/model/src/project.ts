import { z } from 'zod';
import { buildOptionsSchema } from './build-options';
import { idSchema, nameSchema } from './names';
import type { SymbolRow } from './symbol-row';

export const DEFAULT_CONTROLLER = 'PCD3.M5540';

export const fileEntrySchema = z.object({
  id: idSchema,
  name: nameSchema,
  /** Whether the build assembles it. An unlinked file can still be included. */
  linked: z.boolean(),
  description: z.string().optional(),
  /** Guards against slips; any member can take the mark off. */
  readOnly: z.boolean().optional(),
});
export type FileEntry = z.infer<typeof fileEntrySchema>;

const STATION_RULE = 'An S-Bus station is a number from 0 to 254';

export const deviceEntrySchema = z.object({
  id: idSchema,
  name: nameSchema,
  description: z.string().default(''),
  controller: z.string().default(DEFAULT_CONTROLLER),
  /** The controller's own addresses. Where the device goes online is in its online settings. */
  station: z.int(STATION_RULE).min(0, STATION_RULE).max(254, STATION_RULE).optional(),
  ipAddress: z.ipv4('Write an IP address as in 192.168.1.20').optional(),
  buildOptions: buildOptionsSchema.default({}),
  /** Its symbols name the addresses of a program that was built elsewhere. It has none of its own. */
  withoutSource: z.boolean().optional(),
  /** The common files that are linked into its program. */
  sharedFileIds: z.array(idSchema).optional(),
  readOnly: z.boolean().optional(),
});
export type DeviceEntry = z.infer<typeof deviceEntrySchema>;

/** A file's text always has LF line ends. That of a diagram is its folder form. */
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

export type FileKind = 'fupla' | 'graftec' | 'il' | 'include' | 'test' | 'watch';

export function fileKind(name: string): FileKind | undefined {
  if (/\.fupla$/i.test(name)) return 'fupla';
  if (/\.graftec$/i.test(name)) return 'graftec';
  if (/\.src$/i.test(name)) return 'il';
  if (/\.(inc|sy5|sym)$/i.test(name)) return 'include';
  if (/\.test\.ya?ml$/i.test(name)) return 'test';
  if (/\.watch$/i.test(name)) return 'watch';
  return undefined;
}

/** Whether a file of this name can be linked into a program. */
export function isProgramFile(name: string): boolean {
  return fileKind(name) === 'il' || isDiagramFile(name);
}

export function isDiagramFile(name: string): boolean {
  return fileKind(name) === 'fupla' || fileKind(name) === 'graftec';
}
