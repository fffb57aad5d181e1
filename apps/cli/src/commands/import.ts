import { wholeFolderFiles } from '@pcd/model/backup';
import { importPg5, type Progress } from '@pcd/pg5/project';
import { reportLines } from '@pcd/pg5/report';
import { codePageOf } from '../code-page';
import { writeNewFolder } from '../new-folder';
import { type Outcome, printable, UsageError } from '../outcome';
import { filesToImport } from '../pg5-files';

const CLEAR_LINE = '\r\x1b[K';

export async function importProject(
  source: string,
  { out, ...options }: { out: string; codePage: string },
): Promise<Outcome> {
  if (!out) throw new UsageError('Give --out a folder.');
  const codePage = codePageOf(options.codePage);
  const { files, chosen } = filesToImport(source);
  const onProgress = progressLine();
  const { stored, report } = await importPg5(files, { chosen, codePage, onProgress }).finally(
    () => {
      if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    },
  );
  writeNewFolder(out, wholeFolderFiles(stored));

  const lines = [...reportLines(report), '', `Wrote the project to ${printable(out)}.`];
  if (report.templates.length > 0)
    lines.push(
      "A folder has no place for templates. Drop the .fxp files on the start page to add them to your team's.",
    );
  return { ok: true, text: lines.join('\n'), json: { ok: true, ...report } };
}

/** One line that is written over on a terminal. A log gets a line for each tenth. */
function progressLine(): (progress: Progress) => void {
  const { isTTY } = process.stderr;
  let shown = '';
  return ({ fraction, doing }) => {
    const percent = isTTY ? Math.floor(100 * fraction) : 10 * Math.floor(10 * fraction);
    const state = isTTY ? `${percent}${doing}` : String(percent);
    if (state === shown) return;
    shown = state;
    const line = `${String(percent).padStart(3)} % ${printable(doing).slice(0, 70)}`;
    process.stderr.write(isTTY ? CLEAR_LINE + line : `${line}\n`);
  };
}
