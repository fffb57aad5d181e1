import { diagnosticHandlers, EtherLine, Master } from '@pcd/sbus';
import { expect, it, onTestFinished } from 'vitest';
import { buildTextOrThrow } from '@pcd/compiler';
import { carryOut } from '../src/controllers/carry-out';
import { SiteMaster } from '../src/controllers/loaded-build';
import { Reader } from '../src/controllers/reader';
import { connectUdp } from '../src/udp/connect-udp';
import { hostVirtualPcd } from '../src/virtual/host-virtual-pcd';
import { realPcdOnUdp } from './real-pcd';

async function lineTo(port: number) {
  const transport = await connectUdp({ host: '127.0.0.1', port });
  onTestFinished(() => void transport.close());
  return new EtherLine(transport);
}

it('reads the CPU of a real controller in a stop, and sends it nothing of the debugger', async () => {
  const cpu = { accu: true, zero: false, negative: true, error: false, index: 3 };
  const place = { line: 70, block: 'PB 7' };
  const { state, line } = await realPcdOnUdp(
    10,
    diagnosticHandlers({
      cpuState: () => ({ ...cpu, ...place }),
      history: () => [],
      product: () => ({ name: 'PCD3', firmware: '', serialNumber: '00000001' }),
    }),
  );
  state.status = 'stop';
  const master = new SiteMaster(await lineTo(Number(new URL(line).port)), 10, () => []);
  const { cpu: told, nextLine, simulation } = await new Reader([]).read(master);
  expect([told, nextLine, simulation]).toEqual([{ ...cpu, ...place }, undefined, undefined]);
  await expect(carryOut({ type: 'callXob', xob: 0 }, master)).rejects.toThrow('Only a virtual PCD');
  expect(state.codes).not.toContain(0xe7);
});

it('takes 64 breakpoints, and tells them all in one telegram', async () => {
  const { image } = buildTextOrThrow('COB 0\n0\nECOB');
  const pcd = await hostVirtualPcd({ host: '127.0.0.1', port: 0, station: 10, image });
  onTestFinished(() => pcd.close());
  const extension = await new Master(await lineTo(pcd.endpoint.port), 10).extension();
  const on = (number: number) =>
    ({ address: { medium: 'R', number }, test: '<', encoding: 'ieee', word: -number }) as const;
  const all = Array.from({ length: 64 }, (_, index) => on(index + 1));
  for (const breakpoint of all) await extension.setBreakpoint(breakpoint, true);
  await expect(extension.setBreakpoint(on(65), true)).rejects.toThrow('refused');
  await expect(extension.setTimeWarp(0)).rejects.toThrow('refused');
  expect(await extension.readSimulation()).toMatchObject({ timeWarp: 1, breakpoints: all });
});
