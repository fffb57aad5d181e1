import { expect, it } from 'vitest';
import { Master, openUsb, openWebSerial, SerialLine, serveSerial, Slave } from '../src';
import { memory, STATION } from './station';
import { simulatedUsbDevice } from './usb-device';
import { toHex } from './vectors';

const newSlave = () => new Slave(STATION, memory().handlers);
const COUNTING = Array.from({ length: 100 }, (_, index) => index);

it.each(['data mode', 'Ether-S-Bus'] as const)(
  'finds that a USB device speaks %s',
  async (form) => {
    const { device, state } = simulatedUsbDevice(newSlave(), form);
    const { line, framing, close } = await openUsb(device, { timeoutMs: 100 });
    expect(framing).toBe(form);
    expect(state.claimed).toEqual([1]);
    expect(await new Master(line, STATION).read('R', 0, 100)).toEqual(COUNTING);
    await close();
    expect(state.isOpen).toBe(false);
  },
);

it('asks an unknown USB device only for its station number, and lets go of it', async () => {
  const { device, state } = simulatedUsbDevice(newSlave(), 'none');
  await expect(openUsb(device, { timeoutMs: 5 })).rejects.toThrow('no S-Bus framing');
  const withoutCrc = state.received.map((bytes) => toHex(bytes).slice(0, -4));
  expect([...new Set(withoutCrc)]).toEqual(['b500ff1d', '0000000d0100000100ff1d']);
  expect(state.isOpen).toBe(false);
});

it('reads on over Web Serial after a framing error, and frees the port', async () => {
  let incoming!: ReadableStreamDefaultController<Uint8Array>;
  let toSlave: (bytes: Uint8Array) => void;
  const newStream = () => new ReadableStream<Uint8Array>({ start: (it) => void (incoming = it) });
  const calls: unknown[] = [];
  const port = {
    readable: newStream(),
    writable: new WritableStream<Uint8Array>({ write: (bytes) => toSlave(bytes) }),
    open: async (options: object) => void calls.push(options),
    close: async () => void calls.push({ locked: port.readable.locked || port.writable.locked }),
  };
  const send = (bytes: Uint8Array) => incoming.enqueue(bytes);
  serveSerial(newSlave(), { send, onBytes: (take) => (toSlave = take) }, 38_400);

  const opened = await openWebSerial(port, 38_400);
  const master = new Master(new SerialLine(opened, { baud: 38_400, mode: 'secure' }), STATION);
  expect(await master.read('R', 5, 1)).toEqual([5]);
  incoming.error(new Error('FramingError'));
  port.readable = newStream();
  expect(await master.read('R', 0, 100)).toEqual(COUNTING);
  await opened.close();
  expect(calls).toEqual([{ baudRate: 38_400 }, { locked: false }]);
});
