import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import {
  attachmentSchema,
  deviceEntrySchema,
  fileEntrySchema,
  formatField,
  type ProjectFile,
  type SymbolRow,
  symbolRowSchema,
} from '@pcd/model';
import { z } from 'zod';
import { type Contents, filesOf } from './contents';

const OUTLINE_FORMAT = 1;

export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/);

const fileSchema = fileEntrySchema.extend({ hash: hashSchema });
export type OutlineFile = z.infer<typeof fileSchema>;

const deviceSchema = deviceEntrySchema.extend({
  files: z.array(fileSchema),
  symbolsHash: hashSchema,
});
export type OutlineDevice = z.infer<typeof deviceSchema>;

/** Contents with a hash in the place of each text, so that versions share what did not change. */
export const outlineSchema = z.object({
  format: formatField(OUTLINE_FORMAT),
  devices: z.array(deviceSchema),
  commonFiles: z.array(fileSchema),
  attachments: z.array(attachmentSchema),
});
export type Outline = z.infer<typeof outlineSchema>;

export type TextOf = (hash: string) => string;

export function hashOf(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

/** `keep` takes each text, and gives its hash. Equal contents give an equal outline, as JSON too. */
export function outlineOf(contents: Contents, keep: (text: string) => string): Outline {
  const outlined = ({ text, ...file }: ProjectFile): OutlineFile => ({ ...file, hash: keep(text) });
  return outlineSchema.parse({
    format: OUTLINE_FORMAT,
    devices: contents.devices.map(({ files, symbols, ...device }) => ({
      ...device,
      files: files.map(outlined),
      symbolsHash: keep(JSON.stringify(symbolsSchema.parse(symbols))),
    })),
    commonFiles: contents.commonFiles.map(outlined),
    attachments: contents.attachments,
  });
}

export function contentsOf(outline: Outline, textOf: TextOf): Contents {
  const filled = ({ hash, ...file }: OutlineFile): ProjectFile => ({ ...file, text: textOf(hash) });
  return {
    devices: outline.devices.map(({ files, symbolsHash, ...device }) => ({
      ...device,
      files: files.map(filled),
      symbols: parseSymbols(textOf(symbolsHash)),
    })),
    commonFiles: outline.commonFiles.map(filled),
    attachments: outline.attachments,
  };
}

export function hashesIn(outline: Outline): string[] {
  return [
    ...filesOf(outline).map(({ hash }) => hash),
    ...outline.devices.map(({ symbolsHash }) => symbolsHash),
  ];
}

const symbolsSchema = z.array(symbolRowSchema);

export function parseSymbols(text: string): SymbolRow[] {
  return symbolsSchema.parse(JSON.parse(text));
}
