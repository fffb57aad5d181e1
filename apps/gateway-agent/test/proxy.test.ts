import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, connect, type Server } from 'node:net';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { eventually, KEY, scratchFolder, startGateway } from './link-server';

const LOGIN = `Basic ${btoa('site:p@ss')}`;
const { cert, private: key } = await generate([{ name: 'commonName', value: '127.0.0.1' }], {
  algorithm: 'sha256',
  extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
});

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

/** A server over HTTPS that pairs anyone, and a proxy that leads only there. */
async function behindProxy() {
  const server = createSecureServer({ cert, key }, (_, response) =>
    response.end(JSON.stringify({ key: KEY, name: 'Site' })),
  );
  const keys: unknown[] = [];
  new WebSocketServer({ server }).on('connection', (_, { headers }) =>
    keys.push(headers.authorization),
  );
  const port = await listen(server);

  const tunnels: unknown[] = [];
  const proxy = createServer().on('connect', ({ url, headers }, client) => {
    client.on('error', () => undefined);
    if (headers['proxy-authorization'] !== LOGIN) return client.end('HTTP/1.1 407 Log in\r\n\r\n');
    tunnels.push(url);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(connect(port, '127.0.0.1').on('error', () => client.destroy())).pipe(client);
  });
  const proxyHost = `127.0.0.1:${await listen(proxy)}`;

  const data = scratchFolder();
  writeFileSync(join(data, 'ca.pem'), cert);
  function start(args: string[], env: NodeJS.ProcessEnv) {
    const inherited = Object.keys(process.env).filter((name) => /_proxy$/i.test(name));
    return startGateway([...args, '--data', data], '', {
      ...Object.fromEntries(inherited.map((name) => [name, undefined])),
      NODE_EXTRA_CA_CERTS: join(data, 'ca.pem'),
      ...env,
    });
  }
  const pair = (env: NodeJS.ProcessEnv) =>
    start(['pair', '--server', `https://127.0.0.1:${port}`, 'CODE'], env).ended;
  return { port, proxyHost, tunnels, keys, start, pair };
}

it('pairs and connects through HTTPS_PROXY', async () => {
  const { port, proxyHost, tunnels, keys, start, pair } = await behindProxy();
  const env = { HTTPS_PROXY: `http://site:p%40ss@${proxyHost}` };
  expect(await pair(env)).toEqual({ status: 0, stderr: '' });
  start([], env);
  expect(await eventually(() => keys[0])).toBe(`Bearer ${KEY}`);
  expect(tunnels).toEqual([`127.0.0.1:${port}`, `127.0.0.1:${port}`]);
});

it('says what a proxy lacks, and goes round it for a host in NO_PROXY', async () => {
  const { proxyHost, tunnels, pair } = await behindProxy();
  expect((await pair({ HTTPS_PROXY: proxyHost })).stderr).toContain('wants a user and a password');
  expect((await pair({ HTTPS_PROXY: `socks5://${proxyHost}` })).stderr).toContain('must look like');
  expect((await pair({ HTTPS_PROXY: proxyHost, NO_PROXY: '127.0.0.1' })).status).toBe(0);
  expect(tunnels).toEqual([]);
});

it('does not trust an unknown certificate', async () => {
  const { pair } = await behindProxy();
  expect(await pair({ NODE_EXTRA_CA_CERTS: undefined })).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^No connection to .*certificate/),
  });
});
