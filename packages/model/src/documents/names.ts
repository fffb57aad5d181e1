import { z } from 'zod';

export const MAIN_DRAFT = 'main';

export const TREE_DOCUMENT = 'tree';

export function fileDocument(fileId: string): string {
  return `file-${fileId}`;
}

export function symbolsDocument(deviceId: string): string {
  return `symbols-${deviceId}`;
}

export const documentNameSchema = z.string().regex(/^(tree|(file|symbols)-[\w-]{1,64})$/);
