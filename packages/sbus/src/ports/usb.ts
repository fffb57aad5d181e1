/// <reference types="w3c-web-usb" />
import { NoAnswerError, RefusedError, SbusError } from '../master/errors';
import { type DatagramTransport, EtherLine } from '../master/ether-line';
import type { Line } from '../master/line';
import { findStation } from '../master/master';
import { SerialLine } from '../master/serial-line';
import type { ByteTransport } from '../wire/serial-frame';

/** What a browser's `navigator.usb` and the `usb` package both give. */
export type UsbDevice = Pick<
  USBDevice,
  | 'configuration'
  | 'configurations'
  | 'open'
  | 'close'
  | 'selectConfiguration'
  | 'claimInterface'
  | 'selectAlternateInterface'
  | 'transferIn'
  | 'transferOut'
  | 'clearHalt'
>;

export interface UsbLine {
  line: Line;
  framing: 'data mode' | 'Ether-S-Bus';
  close(): Promise<void>;
}

/** It only sets the timing. */
const AS_FAST_AS_SERIAL_GOES = 115_200;
const LENGTH_SIZE = 4;
const LONGEST_DATAGRAM = 2048;

/**
 * An experiment, as nothing is published of a PCD's own USB port. It takes the first pair of bulk end
 * points, and asks for the station number in each framing that it knows, which changes nothing.
 */
export async function openUsb(device: UsbDevice, { timeoutMs = 250 } = {}): Promise<UsbLine> {
  await device.open();
  const close = (): Promise<void> => device.close().catch(() => undefined);
  try {
    const transport = await bulkTransport(device);
    const framings = {
      'data mode': (): Line =>
        new SerialLine(transport, { baud: AS_FAST_AS_SERIAL_GOES, mode: 'data', timeoutMs }),
      'Ether-S-Bus': (): Line => new EtherLine(datagramsIn(transport), { timeoutMs }),
    };
    for (const framing of ['data mode', 'Ether-S-Bus'] as const) {
      const line = framings[framing]();
      if (await isUnderstood(line)) return { line, framing, close };
    }
    throw new SbusError('This USB device answers in no S-Bus framing that is published.');
  } catch (error) {
    await close();
    throw error;
  }
}

async function isUnderstood(line: Line): Promise<boolean> {
  try {
    await findStation(line);
  } catch (error) {
    if (error instanceof NoAnswerError) return false;
    if (!(error instanceof RefusedError)) throw error;
  }
  return true;
}

async function claimBulkPair(
  device: UsbDevice,
): Promise<[input: USBEndpoint, output: USBEndpoint]> {
  const [first] = device.configurations;
  if (!device.configuration && first) await device.selectConfiguration(first.configurationValue);
  for (const { interfaceNumber, alternates } of device.configuration?.interfaces ?? []) {
    for (const { alternateSetting, endpoints } of alternates) {
      const [input, output] = (['in', 'out'] as const).map((wanted) =>
        endpoints.find(({ type, direction }) => type === 'bulk' && direction === wanted),
      );
      if (!input || !output) continue;
      await device.claimInterface(interfaceNumber);
      if (alternateSetting > 0)
        await device.selectAlternateInterface(interfaceNumber, alternateSetting);
      return [input, output];
    }
  }
  throw new SbusError('This USB device has no pair of bulk end points.');
}

/** A new listener takes the place of the one before. */
async function bulkTransport(device: UsbDevice): Promise<ByteTransport> {
  const [input, output] = await claimBulkPair(device);
  let listener: ((bytes: Uint8Array) => void) | undefined;
  let isReading = false;
  let hasSent = false;

  // A read fails when the device is gone, and in Node also after a second of silence.
  async function keepReading(): Promise<void> {
    isReading = true;
    for (let goesOn = true; goesOn;) {
      hasSent = false;
      const result = await device
        .transferIn(input.endpointNumber, input.packetSize)
        .catch(() => undefined);
      const { data, status } = result ?? {};
      if (status === 'stall')
        await device.clearHalt('in', input.endpointNumber).catch(() => undefined);
      if (data) listener?.(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
      goesOn = status === 'ok' || hasSent;
    }
    isReading = false;
  }

  return {
    onBytes: (next) => void (listener = next),
    send(bytes) {
      device.transferOut(output.endpointNumber, Uint8Array.from(bytes)).catch(() => undefined);
      hasSent = true;
      if (!isReading) void keepReading();
    },
  };
}

/** An Ether-S-Bus frame starts with its length, and may come in several packets. */
function datagramsIn(transport: ByteTransport): DatagramTransport {
  let held: number[] = [];
  const length = (): number =>
    held.slice(0, LENGTH_SIZE).reduce((sum, byte) => 256 * sum + byte, 0);
  return {
    send(datagram) {
      held = [];
      transport.send(datagram);
    },
    onDatagram: (listener) =>
      transport.onBytes((bytes) => {
        held.push(...bytes);
        while (held.length >= LENGTH_SIZE) {
          if (length() < LENGTH_SIZE || length() > LONGEST_DATAGRAM) held = [];
          else if (held.length < length()) return;
          else listener(Uint8Array.from(held.splice(0, length())));
        }
      }),
  };
}
