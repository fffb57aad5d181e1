import type { OpenPort } from '@pcd/sbus';
import { notInstalled } from './not-installed';

const REASONS: [RegExp, string][] = [
  [/no such file|not found/i, 'there is no such port'],
  [/cannot lock|busy/i, 'another program has it open'],
  [/denied/i, 'this account may not use it, or another program has it open'],
];

/** With 8 data bits, no parity and 1 stop bit. */
export async function openSerialPort(
  path: string,
  baudRate: number,
): Promise<OpenPort & { isAlive(): boolean }> {
  // Its native part is loaded only where a serial port is used.
  const { SerialPort } = await import('serialport').catch(notInstalled('serialport'));
  const port = new SerialPort({ path, baudRate, autoOpen: false });
  // Once it is open, S-Bus reports a dead port as silence.
  port.on('error', () => undefined);
  const cause = await new Promise<Error | null>((resolve) => port.open(resolve));
  if (cause) {
    const [, reason = cause.message] = REASONS.find(([sign]) => sign.test(cause.message)) ?? [];
    throw new Error(`Cannot open ${path}: ${reason}.`, { cause });
  }
  return {
    // A closed port would keep the bytes, and send them late if it were opened again.
    send: (bytes) => void (port.isOpen && port.write(bytes)),
    onBytes: (listener) => port.on('data', listener),
    isAlive: () => port.isOpen,
    close: () => new Promise((resolve) => port.close(() => resolve())),
  };
}
