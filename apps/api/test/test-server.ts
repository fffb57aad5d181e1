import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export interface ServerOptions {
  /** The script and arguments that start it, before the flags. */
  command?: string[];
  args?: string[];
  env?: Record<string, string>;
}

/** The real product in a process of its own, with a data folder that survives restarts. */
export class TestServer {
  readonly data = mkdtempSync(join(tmpdir(), 'pcd-test-'));
  url = '';
  setUpCode: string | undefined;
  log = '';
  process!: ChildProcess;
  private exited: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: ServerOptions = {}) {}

  /** A second start uses the port of the first. */
  async start() {
    const { command = ['bin/pcd.js', 'serve'], args = [], env } = this.options;
    const port = this.url ? new URL(this.url).port : '0';
    const flags = ['--json', '--port', port, '--data', this.data, ...args];
    this.process = spawn(process.execPath, [...command, ...flags], {
      cwd: ROOT,
      env: { ...process.env, DATABASE_URL: '', REDIS_URL: '', PCD_PUBLIC_URL: '', ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    this.exited = once(this.process, 'exit');
    this.process.stderr!.on('data', (text) => (this.log += text));

    for await (const line of createInterface(this.process.stdout!)) {
      const { ok, error, url, setUpCode } = JSON.parse(line);
      if (!ok) throw new Error(error);
      return Object.assign(this, { url, setUpCode });
    }
    throw new Error(`The server ended: ${this.log}`);
  }

  get isRunning() {
    return this.process.exitCode === null && !this.process.killed;
  }

  async kill(signal: NodeJS.Signals) {
    this.process.kill(signal);
    await this.exited;
  }

  async remove() {
    if (this.process?.connected) this.process.disconnect();
    await this.exited;
    rmSync(this.data, { recursive: true, force: true, maxRetries: 10 });
  }
}
