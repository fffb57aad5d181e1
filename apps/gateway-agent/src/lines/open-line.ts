import { type Channel, EtherLine, type Line, openUsb, SerialLine } from '@pcd/sbus';
import { connectUdp } from '../udp/connect-udp';
import { notInstalled } from './not-installed';
import { openSerialPort } from './serial-port';

export interface OpenLine {
  line: Line;
  /** Only where the system tells when a port is gone. */
  isAlive?(): boolean;
  close(): Promise<void> | void;
}

/** `timeoutMs` takes the place of the line's own wait after each try. */
export async function openLine(channel: Channel, timeoutMs?: number): Promise<OpenLine> {
  switch (channel.kind) {
    case 'udp': {
      const transport = await connectUdp(channel).catch((cause: NodeJS.ErrnoException) => {
        const reason = cause.syscall === 'getaddrinfo' ? 'there is no such host' : cause.message;
        throw new Error(`Cannot reach ${channel.host}: ${reason}.`, { cause });
      });
      return { line: new EtherLine(transport, { timeoutMs }), close: transport.close };
    }
    case 'serial': {
      const port = await openSerialPort(channel.path, channel.baud);
      return {
        line: new SerialLine(port, { ...channel, timeoutMs }),
        isAlive: port.isAlive,
        close: port.close,
      };
    }
    case 'usb': {
      const { usb } = await import('usb').catch(notInstalled('usb'));
      // It fails on a computer without any USB bus.
      const device = await usb
        .findDeviceByIds(channel.vendorId, channel.productId)
        .catch(() => undefined);
      if (!device) throw new Error('No such USB device is plugged in.');
      return openUsb(device, { timeoutMs });
    }
  }
}
