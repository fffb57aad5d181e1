import { CLOSE_REFUSED, LINK_VERSION } from '@pcd/link';
import { describe, expect, it } from 'vitest';
import { DataFolder } from '../src/disk/data-folder';
import { connect } from '../src/link/connection';
import { linkUrl } from '../src/link/link-url';
import { startAgent } from '../src/start-agent';
import {
  connectedGateway,
  eventually,
  KEY,
  scratchFolder,
  startGateway,
  startServer,
} from './link-server';

it('says hello on every connection, and connects again when one is cut', async () => {
  const { server, link } = await connectedGateway();
  await link.watch([]);
  link.socket.terminate();
  const next = await server.link(1);
  await next.command({ type: 'stop' });
  const hello = { type: 'hello', version: LINK_VERSION, profile: expect.any(Object) };
  expect(link.received[0]).toEqual(hello);
  const answer = { changes: [{ what: 'Status', before: 'stop', after: 'stop' }] };
  expect(next.received).toEqual([hello, { type: 'result', id: 1, error: null, answer }]);
});

it('keeps trying, with longer pauses, while the server is not ready', async () => {
  const tries: number[] = [];
  const server = await startServer({
    verifyClient: (_, done) => done(tries.push(performance.now()) > 3, 503),
  });
  startGateway(['--server', server.url]);
  await server.link();
  expect(tries).toHaveLength(4);
  expect(tries[3]! - tries[2]!).toBeGreaterThan(490);
});

describe('the heartbeat', () => {
  const settings = (url: string) => ({ url: linkUrl(url)!, key: KEY, heartbeatMs: 400 });
  const newAgent = () => startAgent(new DataFolder(scratchFolder()));

  it('ends a connection to a server that has gone silent', async () => {
    const { url } = await startServer({ autoPong: false });
    expect(await connect(settings(url), await newAgent())).toMatchObject({
      refused: false,
      reason: 'the server has gone silent',
    });
  });

  it('keeps a connection on which only pongs come', async () => {
    const server = await startServer();
    const ending = connect(settings(server.url), await newAgent());
    const { socket } = await server.link();
    let pings = 0;
    socket.on('ping', () => ++pings === 3 && socket.close());
    expect(await ending).toMatchObject({ reason: 'the connection was closed' });
  });
});

it('answers a command that it cannot read, and outlives other nonsense', async () => {
  const { link } = await connectedGateway();
  link.socket.send('not JSON');
  link.send({ type: 'from-the-future' });
  expect(await link.command({ type: 'levitate' } as never)).toMatch(
    /^The gateway cannot read this command \(command\.type: /,
  );
});

describe('the program stops', () => {
  it('with one sentence for a wrong key', async () => {
    const { url } = await startServer();
    expect(await startGateway(['--server', url], 'another-key').ended).toEqual({
      status: 1,
      stderr: 'The server refuses this gateway: check the key in PCD_GATEWAY_KEY.\n',
    });
  });

  it('with the reason for which the server refuses it', async () => {
    const { server, gateway, link } = await connectedGateway();
    link.socket.close(CLOSE_REFUSED, 'Its key was revoked.');
    const { status, stderr } = await gateway.ended;
    expect(status).toBe(1);
    expect(stderr).toBe('The server refuses this gateway: Its key was revoked.\n');
    expect(server.links).toHaveLength(1);
  });

  it.each([
    [[], KEY, '--server'],
    [['--server', 'localhost:3000'], KEY, 'Give --server a URL'],
    [['--server', 'http://127.0.0.1'], '', 'PCD_GATEWAY_KEY'],
    [['--server', 'http://127.0.0.1'], 'two\nlines', 'characters that no key has'],
  ])('for the arguments %j and the key %j', async (args, key, hint) => {
    const { status, stderr } = await startGateway(args, key).ended;
    expect(status).toBe(2);
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(hint)]);
  });

  it.each(['SIGINT', 'SIGTERM'] as const)('on %s', async (signal) => {
    const { gateway, link } = await connectedGateway();
    await link.watch([]);
    gateway.child.kill(signal);
    // Windows has no signals: there the process is ended from outside.
    expect((await gateway.ended).status).toBe(process.platform === 'win32' ? null : 0);
  });

  it('when the process that forked it is gone', async () => {
    const { gateway, link } = await connectedGateway();
    await link.watch([]);
    gateway.child.disconnect();
    expect((await gateway.ended).status).toBe(0);
  });

  it('when that process was gone before it had started', async () => {
    const { child } = startGateway(['--server', (await startServer()).url]);
    child.disconnect();
    await eventually(() => child.exitCode !== null);
    expect(child.exitCode).toBe(0);
  });
});
