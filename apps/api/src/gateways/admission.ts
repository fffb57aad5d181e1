import type { WebSocket } from 'ws';
import { isSameSecret } from '../host/secrets';
import type { Site } from '../http/site';
import { admitKey } from './keys';

export type Serve = (socket: WebSocket) => void;

/** How to serve the agent that sent this header, if its key holds. */
export async function admitAgent(
  { services, localGatewayKey }: Site,
  authorization = '',
): Promise<Serve | undefined> {
  const [, key] = /^Bearer (\S+)$/.exec(authorization) ?? [];
  if (!key) return undefined;
  if (isSameSecret(key, localGatewayKey)) return (socket) => services.localGateway.serve(socket);

  const { database, gateways } = services;
  const askedAt = performance.now();
  const id = await admitKey(database, key);
  if (!id) return undefined;
  return (socket) => {
    const gateway = gateways.site(id);
    // The key may have been revoked while it was looked up. If not, the next try gets in.
    if (gateway.refusedAt >= askedAt) socket.terminate();
    else gateway.serve(socket);
  };
}
