import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, parseAddress } from '@pcd/link';
import { expect, it } from 'vitest';
import { write } from './commands';
import { eventually, scratchFolder, startGateway, startServer } from './link-server';
import { realPcdOnUdp } from './real-pcd';

const WRITE_REGISTERS = 0x0e;

/** A real PCD with a confirmed build, whose R 5 is 215. */
async function plant() {
  const { state, target: on } = await realPcdOnUdp();
  const folder = scratchFolder();
  const settings = join(folder, 'settings.yaml');
  writeFileSync(settings, JSON.stringify({ controllers: [{ target: on, write: true }] }));
  const server = await startServer();
  const start = () =>
    startGateway(['--server', server.url, '--data', folder, '--settings', settings]);
  const gateway = start();
  const link = await server.link();
  const build = { target: on, buildId: 'b1', register: 99, word: 0, programCrc: '1A2B3C4D' };
  await link.request({ type: 'confirmBuilds', builds: [build] });
  state.registers[5] = 215;

  const override = (change: Partial<Command & { type: 'override' }> = {}) =>
    link.command(
      {
        ...{ type: 'override', id: 'o1', address: parseAddress('R 5')!, value: 300 },
        ...{ forMs: 600_000, owner: 'Engineer 1', buildId: 'b1', isWrittenByProgram: false },
        ...change,
      },
      { on },
    );
  const expire = () => link.command({ type: 'extendOverride', id: 'o1', forMs: 300 }, { on });
  return { state, on, server, gateway, link, start, override, expire };
}

it('refuses on a real PCD what a write cannot hold', async () => {
  const { override, state } = await plant();
  expect(await override({ address: parseAddress('I 0')!, value: 1 })).toContain('An input');
  expect(await override({ isWrittenByProgram: true })).toContain('The program may write R 5');
  expect(await override({ buildId: 'b2' })).toContain('does not have the build');
  expect(state.codes).not.toContain(WRITE_REGISTERS);
});

it('undoes an override while it is cut off from the server', async () => {
  const { override, expire, state, link, server } = await plant();
  expect(await override()).toBeNull();
  expect(state.registers[5]).toBe(300);
  await expire();
  server.close();
  link.socket.terminate();
  await eventually(() => state.registers[5] === 215);
});

it('undoes it once the controller answers again', async () => {
  const { override, expire, state } = await plant();
  await override();
  state.isSilent = true;
  const heard = state.codes.length;
  await expire();
  await eventually(() => state.codes.length > heard + 3);
  state.isSilent = false;
  await eventually(() => state.registers[5] === 215);
});

it('leaves a value that someone at the site has set meanwhile', async () => {
  const { override, state, link, on } = await plant();
  await override();
  state.registers[5] = 180;
  expect(await link.command({ type: 'endOverride', id: 'o1' }, { on })).toBeNull();
  expect(state.registers[5]).toBe(180);
});

it.each(['SIGTERM', 'SIGKILL'] as const)('leaves none behind after %s', async (signal) => {
  const { override, state, gateway, start } = await plant();
  await override();
  gateway.child.kill(signal);
  await gateway.ended;
  expect(state.registers[5]).toBe(signal === 'SIGTERM' ? 215 : 300);
  start();
  await eventually(() => state.registers[5] === 215);
});

it('does not repeat a write whose answer is lost', async () => {
  const { state, link, on } = await plant();
  state.unansweredCode = WRITE_REGISTERS;
  expect(await link.command(write('R 5', 1), { on })).toContain('check whether it took place');
  expect(state.codes.filter((code) => code === WRITE_REGISTERS)).toHaveLength(1);
});

it('drops a command that was held up on its way', async () => {
  const { state, link, on } = await plant();
  const { answer: clock } = await link.request({ type: 'readClock' });
  const message = { type: 'command', controller: { kind: 'target', id: on }, expiresInMs: 30_000 };
  link.send({ ...message, id: 100, command: write('R 1', 1), notAfter: clock });
  link.send({ ...message, id: 101, command: write('R 2', 1), notAfter: clock + 30_000 });
  await eventually(() => state.registers[2] === 1);
  expect(link.results().find(({ id }) => id === 100)!.error).toContain('was dropped');
  expect(state.registers[1]).toBe(0);
});
