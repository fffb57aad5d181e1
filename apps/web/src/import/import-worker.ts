// Converts PG5's files in the browser. The server gets the result as a backup, in one piece.
import type { CodePage } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import { checkFolderSize } from '@pcd/model/zip';
import { IMPORT_LIMITS, type Imported, importPg5, type Progress } from '@pcd/pg5/project';

export interface ImportJob {
  files: { path: string; file: File }[];
  codePage: CodePage;
}

export type Converted = Omit<Imported, 'stored'> & { backup: Uint8Array<ArrayBuffer> };
export type ImportNews = { progress: Progress } | { converted: Converted } | { error: string };

const tell = (news: ImportNews): void => self.postMessage(news);

self.onmessage = ({ data }: MessageEvent<ImportJob>) =>
  convert(data).then(
    (converted) => tell({ converted }),
    (error: unknown) => tell({ error: error instanceof Error ? error.message : String(error) }),
  );

async function convert({ files: picked, codePage }: ImportJob): Promise<Converted> {
  const size = picked.reduce((sum, { file }) => sum + file.size, 0);
  checkFolderSize(picked.length, size, IMPORT_LIMITS);
  const files = [];
  for (const { path, file } of picked) {
    const content = await file.arrayBuffer().catch(() => {
      throw new Error(`${path} cannot be read. Is it still open in another program?`);
    });
    files.push({ path, bytes: new Uint8Array(content) });
  }

  let told = '';
  function onProgress(progress: Progress): void {
    const state = `${Math.floor(100 * progress.fraction)} ${progress.doing}`;
    if (state !== told) tell({ progress });
    told = state;
  }
  const { stored, ...rest } = await importPg5(files, { codePage, onProgress });
  return { ...rest, backup: new Uint8Array(await packBackup(stored)) };
}
