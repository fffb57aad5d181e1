import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import pg from 'pg';
import { type Account, postgresAccount } from './account';
import { postgresBinaries } from './binaries';

const USER = 'pcd';

/** One Postgres data directory and the server on it. The caller has it to itself. */
export class Cluster {
  private readonly binaries = postgresBinaries();
  private readonly account: Account;

  constructor(
    private readonly folder: string,
    private readonly password: string,
  ) {
    this.account = postgresAccount([this.binaries, dirname(folder)]);
  }

  /** Returns the URL to connect to. */
  async start(): Promise<string> {
    if (!existsSync(this.folder)) this.create();
    // A server whose keeper was killed is still running, and is taken over.
    const orphan = await runningPostgres(this.folder, this.password);
    if (orphan) return orphan;

    this.account.own(this.folder);
    const port = await freePort();
    const log = join(this.folder, 'server.log');
    try {
      this.run('pg_ctl', ['start', '-w', '-D', this.folder, '-l', log, '-o', `-p ${port}`]);
    } catch (cause) {
      throw new Error(`see ${log}`, { cause });
    }
    return urlOf(port, this.password);
  }

  stop(): void {
    this.run('pg_ctl', ['stop', '-w', '-m', 'fast', '-D', this.folder]);
  }

  /** Made beside its place and then moved, so that an interrupted first start leaves no half. */
  private create(): void {
    const workshop = `${this.folder}.new`;
    const [data, passwordFile] = [join(workshop, 'data'), join(workshop, 'password')];
    rmSync(workshop, { recursive: true, force: true });
    mkdirSync(workshop, { mode: 0o700 });
    writeFileSync(passwordFile, this.password);
    this.account.own(workshop);
    this.run('initdb', [
      ...['-D', data, '-U', USER, '-E', 'UTF8', '--locale=C'],
      ...['--auth=scram-sha-256', `--pwfile=${passwordFile}`],
      ...['-c', 'listen_addresses=127.0.0.1', '-c', 'unix_socket_directories='],
    ]);
    renameSync(data, this.folder);
    rmSync(workshop, { recursive: true });
  }

  private run(program: string, args: string[]): void {
    this.account.run(join(this.binaries, program), args);
  }
}

/** The URL of the server on this data directory, if one runs. */
export async function runningPostgres(
  folder: string,
  password: string,
): Promise<string | undefined> {
  const lockFile = join(folder, 'postmaster.pid');
  if (!existsSync(lockFile)) return undefined;
  const [, , , port] = readFileSync(lockFile, 'utf8').split('\n');
  if (!port) return undefined;
  const url = urlOf(Number(port), password);
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  try {
    await client.connect();
    // A copy of a running data folder has the same port and password, but is not that server's.
    const { rows } = await client.query<{ data_directory: string }>('SHOW data_directory');
    return resolve(rows[0]?.data_directory ?? '') === folder ? url : undefined;
  } catch {
    return undefined;
  } finally {
    await client.end();
  }
}

function urlOf(port: number, password: string): string {
  return `postgres://${USER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres`;
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
