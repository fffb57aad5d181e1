import { Master, parseTarget } from '@pcd/sbus';
import { beforeEach, expect, it, vi } from 'vitest';
import { simulatedUsbDevice } from '../../../packages/sbus/test/usb-device';
import { SharedLines } from '../src/lines/shared-lines';
import { realPcd } from './posing-slave';

// Only the library's list of devices is stood in for.
const pluggedIn = vi.hoisted(() => new Map<string, unknown>());
vi.mock('usb', () => ({
  usb: { findDeviceByIds: async (...ids: number[]) => pluggedIn.get(ids.join()) },
}));
beforeEach(() => pluggedIn.clear());

function plugIn(framing: 'data mode' | 'Ether-S-Bus') {
  const pcd = realPcd();
  const { device, state: port } = simulatedUsbDevice(pcd.slave, framing);
  pluggedIn.set([0x12ab, 0x0034].join(), device);
  return { state: pcd.state, port };
}

const masterAt = (target: string) => new Master(new SharedLines().to(parseTarget(target)), 10);

it.each(['data mode', 'Ether-S-Bus'] as const)(
  'reads and writes over a usb:// line that speaks %s',
  async (framing) => {
    const { state } = plugIn(framing);
    state.registers[5] = -7;
    const master = masterAt('usb://12ab:0034/10');
    expect(await master.read('R', 5, 1)).toEqual([-7]);
    await master.write('R', 6, [8]);
    expect(state.registers[6]).toBe(8);
  },
);

it('leaves a USB device with other ids alone', async () => {
  const { port } = plugIn('data mode');
  await expect(masterAt('usb://12ab:0035/10').readStatus()).rejects.toThrow('No such USB device');
  expect(port).toEqual({ isOpen: false, claimed: [], received: [] });
});

it('lets go of a USB device that falls silent, and finds it when it is plugged in again', async () => {
  const first = plugIn('data mode');
  const master = masterAt('usb://12ab:0034/10');
  expect(await master.readStatus()).toBe('run');
  first.state.isSilent = true;
  await expect(master.readStatus()).rejects.toThrow('does not answer');
  expect(first.port.isOpen).toBe(false);

  plugIn('data mode').state.status = 'stop';
  expect(await master.readStatus()).toBe('stop');
});
