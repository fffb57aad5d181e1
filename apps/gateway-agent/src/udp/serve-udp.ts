import type { Slave } from '@pcd/sbus';
import { log, messageOf } from '../log';
import { type Endpoint, openSocket } from './open-socket';

export interface UdpService {
  /** With the port that the system chose, if 0 was asked for. */
  endpoint: Endpoint;
  close(): void;
}

/** Lets a slave answer Ether-S-Bus. */
export async function serveUdp(slave: Slave, { host, port }: Endpoint): Promise<UdpService> {
  const socket = await openSocket(host, 'listening', (socket) => socket.bind(port, host));
  socket.on('message', (datagram, sender) => {
    try {
      const answer = slave.answerDatagram(datagram);
      if (answer) socket.send(answer, sender.port, sender.address);
    } catch (error) {
      // One telegram must not take down every controller of this process.
      log(`A telegram could not be answered: ${messageOf(error)}`);
    }
  });
  const bound = socket.address();
  return { endpoint: { host: bound.address, port: bound.port }, close: () => socket.close() };
}
