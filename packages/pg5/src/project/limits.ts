import type { FolderLimits } from '@pcd/model/zip';

/** Unpacked. A real device with its panel and its earlier builds has 2,200 files and 60 MB. */
export const IMPORT_LIMITS: FolderLimits = {
  what: 'An import',
  files: 50_000,
  bytes: 512 * 2 ** 20,
};
