import type { DatagramTransport } from '@pcd/sbus';
import { type Endpoint, openSocket } from './open-socket';

export interface UdpTransport extends DatagramTransport {
  close(): void;
}

/** The master's way to one controller. Datagrams from anywhere else do not get through. */
export async function connectUdp({ host, port }: Endpoint): Promise<UdpTransport> {
  const socket = await openSocket(host, 'connect', (socket) => socket.connect(port, host));
  return {
    send: (datagram) => socket.send(datagram),
    onDatagram: (listener) => socket.on('message', listener),
    close: () => socket.close(),
  };
}
