import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildTextOrThrow } from '@pcd/compiler';
import { decodeText } from '@pcd/model';
import { unpackZip } from '@pcd/model/zip';
import { VirtualPcd } from '@pcd/runtime';
import { serveSerial, type Slave } from '@pcd/sbus';
import { expect, type Page } from '@playwright/test';
import { TestUser } from '../apps/api/test/test-user';
import { serveUdp } from '../apps/gateway-agent/src/udp/serve-udp';
import { realPcd } from '../apps/gateway-agent/test/posing-slave';
import { runCycles } from '../packages/runtime/test/harness';
import { test } from './fixtures';

const AGENT = 'bin/pcd-gateway.js';

/** Does what PG5 and a controller would with an exported project. */
async function registersAfterRunning(zip: string) {
  const files = await unpackZip(readFileSync(zip), {
    what: 'An export',
    files: 100,
    bytes: 2 ** 20,
  });
  const { path, bytes } = files.find(({ path }) => path === 'Parking/Parking/Parking.src')!;
  const pcd = new VirtualPcd();
  pcd.load(buildTextOrThrow(decodeText(bytes, path)).image);
  pcd.run();
  runCycles(pcd);
  return Array.from({ length: 16_384 }, (_, number) => pcd.read('R', number));
}

test('a site is paired, found, programmed through PG5, and asked about before it is stopped', async ({
  server,
  newEngineer,
}) => {
  const user = await TestUser.owner(server.url);
  const device = await user.openParking();
  const { state, slave } = realPcd();
  const pcd = await serveUdp(slave, { host: '127.0.0.1', port: 0 });

  const owner = await newEngineer('Engineer 1');
  const { page } = owner;
  await owner.openAs(user.headers.cookie, server.url);
  await page.getByRole('link', { name: 'Gateways' }).click();
  await owner.click('Add gateway');
  await owner.submit({ Site: 'North depot' }, 'Add');
  const command = await page.getByLabel('Pair', { exact: true }).inputValue();
  await page.keyboard.press('Escape');

  const data = ['--data', join(server.data, 'site')];
  await promisify(execFile)(process.execPath, [AGENT, ...command.split(' ').slice(1), ...data]);
  writeFileSync(
    join(server.data, 'site', 'settings.yaml'),
    `controllers:\n- target: udp://127.0.0.1:${pcd.endpoint.port}/*\n  name: Barrier\n  write: yes`,
  );
  const agent = fork(AGENT, data, { execArgv: [], silent: true });
  const ended = once(agent, 'exit');
  const card = page.getByRole('listitem', { name: 'North depot' });
  await expect(card).toContainText(/Connected.*Barrier · read and write/);
  await owner.expectAccessible();

  await page.goto(`${server.url}/projects/${device.projectId}`);
  await owner.click('Online settings');
  await page.getByLabel('Real controller').check();
  await owner.click('Find controllers');
  await page.getByRole('button', { name: /^Barrier/ }).click();
  await expect(page.getByRole('button', { name: 'Save', exact: true })).toBeInViewport();
  await owner.expectAccessible();
  await owner.click('Save');
  await expect(page.getByRole('banner')).toContainText('Real plant');
  await owner.click('Download');
  await expect(page.getByRole('dialog')).toContainText('still runs another program');
  await owner.expectAccessible();
  const saved = page.waitForEvent('download');
  await owner.click('Save Parking.zip');
  state.registers.set(await registersAfterRunning(await (await saved).path()));
  state.program = { ...state.program, DeviceName: 'Parking', ProgramCRC: '5E6F7A8B' };
  await expect(owner.statusBar).toContainText(
    /Real plant at North depot · Run.*matches the controller/,
  );

  // Another program leaves the register as it was, so now only an engineer can tell.
  state.program = { ...state.program, DeviceName: 'Boiler', ProgramCRC: '1A2B3C4D' };
  await expect(owner.statusBar).toContainText('is not known', { timeout: 15_000 });
  await owner.click('Download');
  await expect(page.getByRole('dialog')).toContainText(
    'Confirm only if Boiler, downloaded 2024/03/01',
  );
  await page.keyboard.press('Escape');
  await owner.click('Identify the program');
  await expect(page.getByRole('dialog')).toContainText(/1A2B3C4D.*is named Boiler/);
  await owner.click('Confirm this build');
  await expect(owner.statusBar).toContainText('matches the controller');
  await expect(page.getByRole('status', { name: 'I 0' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Pulse I 0' })).toBeHidden();

  await owner.click('Stop');
  await expect(page.getByRole('dialog')).toContainText(/Stop the program\?.*North depot.*Parking/);
  await owner.click('Cancel');
  await owner.expectAccessible();
  expect(state.status).toBe('run');
  await owner.click('Stop');
  await owner.click('Send to the plant');
  await expect(owner.statusBar).toContainText('Real plant at North depot · Stop');

  await owner.command('Online configurator');
  await owner.click('Set the clock');
  const setClock = page.getByRole('dialog').getByRole('button', { name: 'Set the clock' });
  await setClock.click();
  await owner.click('Cancel');
  await expect(setClock).toBeEnabled();
  await page.keyboard.press('Escape');

  await owner.click('Go offline');
  await owner.click('Simulate');
  await owner.click('Change to simulation');
  await expect(owner.statusBar).toContainText('Simulated · Run');
  expect(state.status).toBe('stop');

  const { gatewayId } = await user.api.onlineSettings.get.query(device);
  const target = `udp://127.0.0.1:${pcd.endpoint.port}/11`;
  const settings = { mode: 'target', gatewayId: gatewayId!, target } as const;
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox').fill('Download with options');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Download all the same' })).toBeVisible();
  await user.api.onlineSettings.set.mutate({ ...device, settings });
  await expect(page.getByRole('dialog')).toContainText('Station 11 does not answer.');
  await expect(page.getByRole('button', { name: 'Download all the same' })).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(owner.statusBar).toContainText('Real plant at North depot · No connection');
  await expect(page.getByText('Station 11 does not answer.').first()).toBeVisible();

  await page.goto(`${server.url}/gateways`);
  await owner.chooseFromMenu('North depot', 'Revoke key');
  await owner.click('Revoke key');
  await expect(card).toContainText('Not paired');
  expect(await ended).toEqual([1, null]);
  pcd.close();
});

/** Gives the page one serial port and one USB device, which both lead to the slave. */
async function plugIn(page: Page, slave: Slave) {
  let toSlave: (bytes: Uint8Array) => void;
  const toPage = (bytes: Uint8Array) =>
    void page
      .evaluate((detail) => dispatchEvent(new CustomEvent('bytes', { detail })), [...bytes])
      .catch(() => undefined);
  serveSerial(slave, { send: toPage, onBytes: (take) => (toSlave = take) }, 38_400);
  await page.exposeFunction('toSlave', (bytes: number[]) => toSlave(Uint8Array.from(bytes)));

  await page.addInitScript(`{
    const incoming = () => {
      let listener;
      return new ReadableStream({
        start: (stream) =>
          addEventListener('bytes', (listener = (e) => stream.enqueue(Uint8Array.from(e.detail)))),
        cancel: () => removeEventListener('bytes', listener),
      });
    };
    const port = Object.assign(new EventTarget(), {
      async open() {
        port.readable = incoming();
        port.writable = new WritableStream({ write: (bytes) => toSlave([...bytes]) });
      },
      close: async () => void (port.readable = port.writable = null),
    });
    addEventListener('unplug', () => port.dispatchEvent(new Event('disconnect')));

    const endpoints = ['in', 'out'].map((direction) => (
      { endpointNumber: 1, type: 'bulk', direction, packetSize: 64 }
    ));
    const configuration = {
      interfaces: [{ interfaceNumber: 0, alternates: [{ alternateSetting: 0, endpoints }] }],
    };
    let packets;
    const device = {
      vendorId: 1, productId: 2, configuration, configurations: [configuration],
      open: async () => void (packets = incoming().getReader()),
      close: () => packets.cancel(),
      claimInterface: async () => {},
      transferOut: (_, bytes) => toSlave([...bytes]),
      transferIn: async () => ({ status: 'ok', data: new DataView((await packets.read()).value.buffer) }),
    };
    Object.defineProperties(navigator, {
      serial: { value: { requestPort: async () => port } },
      usb: { value: Object.assign(new EventTarget(), { requestDevice: async () => device }) },
    });
  }`);
}

test('a browser with a cable is a gateway, under the same control and audit', async ({
  server,
  newEngineer,
}) => {
  const user = await TestUser.owner(server.url);
  const device = await user.openParking();
  const { state, slave } = realPcd();
  const owner = await newEngineer('Engineer 1');
  const { page } = owner;
  await plugIn(page, slave);
  await owner.openAs(user.headers.cookie, `${server.url}/projects/${device.projectId}`);
  const connect = async () => {
    await page.getByTitle('The active device').click();
    await page.getByRole('menuitem', { name: 'Connect by cable' }).click();
  };

  await connect();
  await owner.click('Pick the port');
  await expect(owner.statusBar).toContainText("Real plant at Engineer 1's computer · Run");
  await owner.click('Stop');
  await owner.click('Send to the plant');
  await expect(page.getByText('make this controller read-only')).toBeVisible();
  await page.evaluate(() => dispatchEvent(new Event('unplug')));
  await expect(owner.statusBar).toContainText('Simulated');

  await connect();
  await page.getByLabel('Port', { exact: true }).selectOption('usb');
  await expect(page.getByRole('dialog')).toContainText('USB is experimental');
  await page.getByLabel('Allow writing').check();
  await owner.click('Pick the port');
  await expect(owner.statusBar).toContainText(/Real plant.*Run.*USB is experimental/);
  expect(state.status).toBe('run');
  await owner.click('Stop');
  await owner.click('Send to the plant');
  await expect(owner.statusBar).toContainText('computer · Stop');

  const { api } = await user.colleague();
  await expect(api.online.act.mutate({ ...device, action: { type: 'run' } })).rejects.toThrow(
    'Engineer 1 has control',
  );
  expect((await api.safety.audit.query(device)).entries[0]).toMatchObject({
    summary: 'Stop',
    site: "Engineer 1's computer",
    outcome: 'done',
  });
  await page.close();
  await expect.poll(() => api.onlineSettings.route.query(device)).toMatchObject({ site: null });
});
