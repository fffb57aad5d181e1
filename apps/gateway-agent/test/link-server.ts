import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type Command,
  type GatewayMessage,
  type GatewayRequest,
  gatewayMessageSchema,
  LINK_PATH,
  parseAddress,
  type Reading,
} from '@pcd/link';
import { onTestFinished, vi } from 'vitest';
import { type ServerOptions, type WebSocket, WebSocketServer } from 'ws';

export const GATEWAY = fileURLToPath(new URL('../../../bin/pcd-gateway.js', import.meta.url));
export const KEY = 'the-right-key';

export const eventually = <Value>(check: () => Value) =>
  vi.waitUntil(check, { timeout: 30_000, interval: 10 });

/** The server's end of one connection. */
export class Link {
  readonly received: GatewayMessage[] = [];
  #lastId = 0;

  constructor(readonly socket: WebSocket) {
    socket.on('message', (data) => {
      this.received.push(gatewayMessageSchema.parse(JSON.parse(String(data))));
    });
  }

  send(message: object) {
    this.socket.send(JSON.stringify(message));
  }

  /** Gives the error of the command's result. */
  async command(command: Command, { on = 'plant', expiresInMs = 30_000 } = {}) {
    const id = ++this.#lastId;
    this.send({ type: 'command', id, controller: named(on), command, expiresInMs });
    const result = await eventually(() => this.results().find((result) => result.id === id));
    return result.error;
  }

  async request(request: GatewayRequest) {
    const id = ++this.#lastId;
    this.send({ type: 'request', id, request });
    return eventually(() => this.results().find((result) => result.id === id));
  }

  results() {
    return this.received.filter((message) => message.type === 'result');
  }

  /** Watches the addresses, and gives the reading that answers this. */
  watch(addresses: string[], on = 'plant') {
    const before = this.readings(on).length;
    this.send({ type: 'watch', controller: named(on), addresses: addresses.map(parseAddress) });
    return eventually(() => this.readings(on)[before]);
  }

  unwatch(on = 'plant') {
    this.send({ type: 'unwatch', controller: named(on) });
  }

  readings(on = 'plant'): Reading[] {
    return this.received.flatMap((message) =>
      message.type === 'reading' && message.controller.id === named(on).id ? [message.reading] : [],
    );
  }

  /** Waits until the latest reading passes the check. */
  reading(check: (reading: Reading) => unknown, on = 'plant') {
    return eventually(() => this.readings(on).slice(-1).find(check));
  }
}

/** A virtual PCD may be given an owner, as in `plant@owner`. */
function named(name: string) {
  const [id, owner] = name.split('@');
  return { kind: id.includes('://') ? 'target' : 'virtual', id, owner };
}

export async function startServer(options: ServerOptions = {}) {
  const server = new WebSocketServer({
    host: '127.0.0.1',
    port: 0,
    path: LINK_PATH,
    verifyClient: ({ req }, done) => done(req.headers.authorization === `Bearer ${KEY}`, 401),
    ...options,
  });
  const links: Link[] = [];
  server.on('connection', (socket) => links.push(new Link(socket)));
  await once(server, 'listening');
  onTestFinished(() => {
    for (const client of server.clients) client.terminate();
    server.close();
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    links,
    close: () => server.close(),
    link: (index = 0) => eventually(() => links[index]),
  };
}

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'pcd-gateway-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  return path;
}

/** Forks the built `pcd-gateway`, as the server does. */
export function startGateway(args: string[], key = KEY, more: NodeJS.ProcessEnv = {}) {
  const env = { ...process.env, PCD_GATEWAY_KEY: key, PCD_GATEWAY_DATA: scratchFolder(), ...more };
  const child = fork(GATEWAY, args, { env, execArgv: [], silent: true });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  let stderr = '';
  child.stderr!.on('data', (text) => (stderr += text));
  const ended = Promise.all([exited, once(child.stderr!, 'end')]).then(([[status]]) => ({
    status,
    stderr,
  }));
  return { child, ended };
}

export async function connectedGateway(...args: string[]) {
  const server = await startServer();
  const gateway = startGateway(['--server', server.url, ...args]);
  return { server, gateway, link: await server.link() };
}
