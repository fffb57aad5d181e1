import type { WebSocket } from 'ws';
import { isSameSecret } from '../host/secrets';
import type { Site } from '../http/site';
import { LOCAL_GATEWAY } from '../logs/log-link';
import { admitKey } from './keys';

export type Serve = (socket: WebSocket) => void;

/** How to serve the agent that sent this header, if its key holds. */
export async function admitAgent(
  { services, localGatewayKey }: Site,
  authorization = '',
): Promise<Serve | undefined> {
  const [, key] = /^Bearer (\S+)$/.exec(authorization) ?? [];
  if (!key) return undefined;
  const { database, gateways } = services;
  const holder = isSameSecret(key, localGatewayKey)
    ? { id: LOCAL_GATEWAY, pairing: 0 }
    : await admitKey(database, key);
  return holder && ((socket) => gateways.directLink(holder.id).serve(socket, holder.pairing));
}
