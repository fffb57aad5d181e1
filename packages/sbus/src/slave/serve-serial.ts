import { type ByteTransport, encodeSerialFrame, SerialFrameReader } from '../wire/serial-frame';
import { timingAt } from '../wire/serial-timing';
import type { Slave } from './slave';

/** Lets a slave answer on a serial line, in the mode in which it is asked. */
export function serveSerial(slave: Slave, transport: ByteTransport, baud: number): void {
  const reader = new SerialFrameReader(({ telegram: request, sequence }) => {
    if (request.kind !== 'request' || !slave.isWhole(request)) return false;
    const telegram = slave.answer(request);
    const send = (): void => telegram && transport.send(encodeSerialFrame({ telegram, sequence }));
    setTimeout(send, timingAt(baud).turnaroundMs);
    return true;
  });
  transport.onBytes((bytes) => reader.push(bytes));
}
