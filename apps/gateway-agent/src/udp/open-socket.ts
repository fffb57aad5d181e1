import { createSocket, type Socket, type SocketOptions } from 'node:dgram';
import { lookup } from 'node:dns';
import { once } from 'node:events';
import { isIP, isIPv6 } from 'node:net';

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
  const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', lookup: lookUpNames });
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

/** Node's own look-up holds each answer back for a tick, even though it goes to a plain address. */
const lookUpNames: SocketOptions['lookup'] = (host, options, found) => {
  const family = isIP(host);
  if (family) found(null, host, family);
  else lookup(host, options, found);
};
