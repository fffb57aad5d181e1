import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';

export interface Endpoint {
  host: string;
  port: number;
}

/** Makes a socket for the host's kind of address, and waits until `open` has led to `event`. */
export async function openSocket(
  host: string,
  event: 'connect' | 'listening',
  open: (socket: Socket) => void,
): Promise<Socket> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  // Once it is open, an error is about one datagram, and S-Bus copes with a lost one.
  socket.on('error', () => undefined);
  try {
    const opened = once(socket, event);
    open(socket);
    await opened;
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}
