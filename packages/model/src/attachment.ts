import { z } from 'zod';
import { idSchema, nameSchema } from './names';

export const MAX_ATTACHMENT_BYTES = 64 * 2 ** 20;
/** What is left of a backup's limit is for the program. */
export const MAX_BACKED_UP_ATTACHMENT_BYTES = 200 * 2 ** 20;

/** A document of any kind, such as a wiring diagram, that is kept with a project. No build reads it. */
export const attachmentSchema = z.object({
  id: idSchema,
  /** Null if it belongs to the project as a whole. */
  deviceId: z.string().nullable(),
  name: nameSchema,
  description: z.string().optional(),
  /** The SHA-256 of its content, which is stored apart and never changes. */
  hash: z.string().regex(/^[0-9a-f]{64}$/),
  size: z.int().nonnegative(),
});
export type Attachment = z.infer<typeof attachmentSchema>;

/** An attachment with its content, as a folder holds it. */
export interface AttachedFile extends Pick<Attachment, 'deviceId' | 'name' | 'description'> {
  bytes: Uint8Array;
}

/** The nearest name to that of a user's file that is valid on every system. */
export function attachmentName(fileName: string): string {
  const plain = fileName
    .normalize()
    .replace(/[<>:"/\\|?*\p{Cc}]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '');
  const [ending = ''] = /\.\w{1,10}$/.exec(plain) ?? [];
  const stem = plain.slice(0, plain.length - ending.length).slice(0, 99 - ending.length);
  // The cut may have gone through a character of two halves.
  const name = stem.replace(/[. \p{Cs}]+$/u, '') + ending;
  return nameSchema.safeParse(name).success ? name : `_${name}`;
}

export function totalSize(attachments: Pick<Attachment, 'size'>[]): number {
  return attachments.reduce((sum, { size }) => sum + size, 0);
}
