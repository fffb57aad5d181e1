/// <reference types="w3c-web-usb" />
import {
  type Channel,
  type Line,
  openUsb,
  openWebSerial,
  SerialLine,
  type SerialSettings,
  type WebSerialPort,
} from '@pcd/sbus';

declare global {
  interface Navigator {
    readonly serial?: { requestPort(): Promise<WebSerialPort & EventTarget> };
  }
}

export interface Port {
  channel: Channel;
  line: Line;
  /** The listener is dropped with the signal. */
  onUnplug(listener: () => void, signal: AbortSignal): void;
  close(): Promise<void>;
}

/** The browser shows its own list, and the user picks. */
export async function pickSerialPort(settings: SerialSettings): Promise<Port> {
  const port = await navigator.serial?.requestPort().catch(nothingPicked);
  if (!port) throw new Error('No port was picked.');
  const open = await openWebSerial(port, settings.baud).catch((cause: unknown) => {
    throw new Error('The port cannot be opened. Another program may have it open.', { cause });
  });
  return {
    // A browser does not tell a port's name.
    channel: { kind: 'serial', path: 'browser', ...settings },
    line: new SerialLine(open, settings),
    onUnplug: (listener, signal) => port.addEventListener('disconnect', listener, { signal }),
    close: open.close,
  };
}

export async function pickUsbDevice(): Promise<Port> {
  const device = await navigator.usb.requestDevice({ filters: [] }).catch(nothingPicked);
  if (!device) throw new Error('No device was picked.');
  const { vendorId, productId } = device;
  return {
    ...(await openUsb(device)),
    channel: { kind: 'usb', vendorId, productId },
    onUnplug: (listener, signal) =>
      navigator.usb.addEventListener(
        'disconnect',
        (event) => (event as USBConnectionEvent).device === device && listener(),
        { signal },
      ),
  };
}

function nothingPicked(error: unknown): undefined {
  if (!(error instanceof DOMException && error.name === 'NotFoundError')) throw error;
}
