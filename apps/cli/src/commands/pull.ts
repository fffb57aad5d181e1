import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@pcd/model';
import { unpackBackup, wholeFolderFiles } from '@pcd/model/backup';
import { diskFolder, onFile, replaceFile } from '@pcd/model/disk';
import { PROJECT_FILE, type StoredProject } from '@pcd/model/folder';
import { z } from 'zod';
import { type Outcome, printable } from '../outcome';
import { readWholeFolder } from '../project-folder';
import { projectIdIn, ServerClient } from '../server-client';

const REPLACED_FOLDER = '.replaced';

export async function pull(
  project: string,
  { out, ...options }: { server: string; out: string },
): Promise<Outcome> {
  const projectId = projectIdIn(project);
  const server = new ServerClient(options.server);
  // The version comes first: if someone edits in between, `push --if-version` then refuses.
  const { number: version } = await server.call(
    'history.catchUp',
    z.object({ number: z.number() }),
    { projectId },
  );
  const pulled = await unpackBackup(await server.download(`/api/projects/${projectId}/backup`));
  const replaced = writeFolder(out, filesOf(pulled));

  const lines = [`Pulled version ${version} of ${printable(pulled.project.name)} into ${out}.`];
  if (replaced) lines.push(`What it replaced there is in ${replaced}.`);
  return { ok: true, text: lines.join('\n'), json: { projectId, version, replaced } };
}

function filesOf(stored: StoredProject): Map<string, Uint8Array> {
  return new Map(wholeFolderFiles(stored).map(({ path, bytes }) => [path, bytes]));
}

/** A file that differs or has gone may hold work that was never pushed, so it is moved aside. */
function writeFolder(out: string, files: Map<string, Uint8Array>): string | null {
  onFile(out, () => mkdirSync(out, { recursive: true }));
  const folder = diskFolder(out);
  for (const path of files.keys()) {
    for (let part = path; part !== '.'; part = dirname(part)) {
      if (folder.locate(part) || !existsSync(join(out, part))) continue;
      throw new InputError('This link leads out of the folder, so nothing is pulled.', {
        file: join(out, part),
      });
    }
  }
  const former = folder.readFile(PROJECT_FILE) ? filesOf(readWholeFolder(out)).keys() : [];
  const aside = join(out, REPLACED_FOLDER, new Date().toISOString().replaceAll(':', '-'));

  for (const path of new Set([...former, ...files.keys()])) {
    const [found, wanted] = [folder.locate(path), files.get(path)];
    if (!found || (wanted && Buffer.compare(folder.readBytes(path) ?? Buffer.of(), wanted) === 0))
      continue;
    replaceFile(join(out, REPLACED_FOLDER, '.gitignore'), '*\n');
    onFile(path, () => {
      mkdirSync(dirname(join(aside, path)), { recursive: true });
      renameSync(found, join(aside, path));
    });
  }
  for (const [path, content] of files) {
    if (!folder.locate(path)) folder.writeFile({ path, text: content });
  }
  return existsSync(aside) ? aside : null;
}
