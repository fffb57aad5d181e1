import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { InputError } from '@pcd/model';
import { installation } from '../host/installation';
import { logTheConsole } from '../host/log';

const SERVICE_WORKER = 'service-worker.js';

export interface WebApp {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** Takes the socket over which `npm run dev` reloads the page. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  stop(): Promise<void>;
}

export async function startWebApp(reload: boolean): Promise<WebApp> {
  if (!reload && !existsSync(join(installation.webApp, '.next', 'BUILD_ID'))) {
    throw new InputError('The web app is not built: run "npm run build".');
  }
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_ENV: reload ? 'development' : 'production',
  });
  // Next reports its progress on standard output, which is kept for the one URL.
  console.log = reload ? console.error : () => undefined;
  if (!reload) logTheConsole();
  const { default: next } = await import('next');

  // Next would otherwise listen for upgrades on our server, and close the sockets of others.
  const httpServer = createServer();
  const app = next({ dir: installation.webApp, dev: reload, quiet: !reload, httpServer });
  await app.prepare();
  const handlePage = app.getRequestHandler();
  return {
    handle: (request, response) =>
      request.url === `/${SERVICE_WORKER}` && !reload
        ? sendServiceWorker(response)
        : handlePage(request, response),
    upgrade(request, socket, head) {
      if (!reload || !httpServer.emit('upgrade', request, socket, head)) socket.destroy();
    },
    stop: () => app.close(),
  };
}

/** It can only serve the pages below its own path, so it cannot lie among Next's files. */
async function sendServiceWorker(response: ServerResponse): Promise<void> {
  const script = await readFile(join(installation.webApp, '.next', SERVICE_WORKER));
  response.writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-cache' });
  response.end(script);
}
