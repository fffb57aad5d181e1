import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

/** For `describe.runIf`. Where the test tools are promised, a missing Redis is a failure. */
export const hasRedis =
  !spawnSync('redis-server', ['--version']).error || Boolean(process.env['PCD_TEST_TOOLS']);

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real Redis that stores nothing. A second start uses the port of the first. */
export class TestRedis {
  url = '';
  process!: ChildProcess;
  private exited: Promise<unknown> = Promise.resolve();

  constructor(private readonly args: string[] = []) {}

  async start() {
    this.url ||= `redis://127.0.0.1:${await freePort()}`;
    const args = ['--bind', '127.0.0.1', '--port', new URL(this.url).port, '--save', ''];
    this.process = spawn('redis-server', [...args, ...this.args], { cwd: tmpdir() });
    this.exited = once(this.process, 'exit');
    await new Promise<void>((resolve, reject) => {
      let output = '';
      this.process.stdout!.on(
        'data',
        (text) => /Ready to accept/.test((output += text)) && resolve(),
      );
      this.exited.then(() => reject(new Error(`Redis ended: ${output}`)), reject);
    });
    return this;
  }

  async kill() {
    this.process.kill('SIGKILL');
    await this.exited;
  }
}
