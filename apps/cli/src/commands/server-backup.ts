import {
  createReadStream,
  createWriteStream,
  existsSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import type { Writable } from 'node:stream';
import * as api from '@pcd/api';
import { InputError } from '@pcd/model';
import { onFile } from '@pcd/model/disk';
import { type Outcome, printable, UsageError } from '../outcome';

const STANDARD_STREAM = '-';
const OWNER_ONLY = 0o600;

interface Options {
  data?: string;
  overwrite?: boolean;
}

export async function backup(file: string, options: Options): Promise<Outcome> {
  const settings = api.readSettings(options, process.env);
  api.requireServerData(settings);
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  const writeTo = (out: Writable): Promise<api.BackupSummary> =>
    api.withServerPostgres(settings, (url) => api.backUpServer(url, out, stop.signal));

  if (file === STANDARD_STREAM) {
    if (process.stdout.isTTY || process.argv.includes('--json'))
      throw new UsageError('With "-", send standard output to a file, and leave out --json.');
    await writeTo(process.stdout);
    return { ok: true, text: '', json: null };
  }
  if (existsSync(file) && !statSync(file).isFile())
    throw new InputError('This is no plain file. Name one, or "-" for standard output.', { file });
  if (existsSync(file) && !options.overwrite)
    throw new InputError('It exists already. To replace it, add --overwrite.', { file });
  const summary = await writeWhole(file, writeTo);
  return {
    ok: true,
    text: `${summary.rows} rows of ${summary.tables} tables are in ${file}. Keep it as safe as the server.`,
    json: { ok: true, file, bytes: statSync(file).size, ...summary },
  };
}

export async function restore(file: string, options: Options): Promise<Outcome> {
  const settings = api.readSettings(options, process.env);
  if (file !== STANDARD_STREAM && onFile(file, () => statSync(file)).isDirectory())
    throw new InputError('This is a folder. Name a file from "pcd admin backup".', { file });
  const input =
    file === STANDARD_STREAM
      ? process.stdin
      : createReadStream(file, { fd: onFile(file, () => openSync(file, 'r')) });
  try {
    const opened = await api.OpenBackup.open(input);
    const summary = await api.withServerPostgres(settings, (url) => opened.restoreTo(url));
    const { madeAt, rows, tables, skipped } = summary;
    const text = [
      `The server is restored as it was at ${madeAt}: ${rows} rows of ${tables} tables.`,
      ...skipped.map(
        (name) => `The table ${printable(name)} is not PCD Studio's, and was left out.`,
      ),
    ];
    return { ok: true, text: text.join('\n'), json: { ok: true, ...summary } };
  } finally {
    input.destroy();
  }
}

/** The file gets its name only when all of it is on the disk. */
async function writeWhole<Result>(
  file: string,
  write: (out: Writable) => Promise<Result>,
): Promise<Result> {
  const draft = `${file}.${process.pid}.tmp`;
  const fd = onFile(file, () => openSync(draft, 'wx', OWNER_ONLY));
  const out = createWriteStream(draft, { fd, flush: true });
  try {
    const result = await write(out);
    onFile(file, () => renameSync(draft, file));
    return result;
  } finally {
    out.destroy();
    rmSync(draft, { force: true });
  }
}
