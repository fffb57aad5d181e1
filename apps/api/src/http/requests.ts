import type { IncomingMessage, ServerResponse } from 'node:http';
import { PACKAGE_PATH, PAIRING_PATH } from '@pcd/link';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { incomingMessageToRequest } from '@trpc/server/adapters/node-http';
import { SIGN_IN_PATH } from '../accounts/sign-in';
import { arrivalCheck } from '../online/arrivals';
import { appRouter } from '../router';
import { answer } from './answer';
import { setContentPolicy } from './content-policy';
import { handlePairing, sendGatewayPackage } from './gateway-routes';
import { foreignRequest, originOf } from './origins';
import type { Site } from './site';
import { handleTransfer, TRANSFER_PATH, transferPattern } from './transfers';

const HEALTH_PATH = '/api/health';
const TRPC_PATH = '/trpc/';
const MAX_BODY_BYTES = 1024 * 1024;
/** Room for a backup of 32 MB in base 64. */
const MAX_MEMBER_BODY_BYTES = 48 * 1024 * 1024;

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

type Route = (site: Site, request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Beside those for files. A path that ends in a slash stands for all below it. */
export const ROUTES: Record<string, Route> = {
  [HEALTH_PATH]: (site, _, response) => handleHealth(site, response),
  [TRPC_PATH]: handleTrpc,
  [`${SIGN_IN_PATH}/`]: handleSignIn,
  [PAIRING_PATH]: handlePairing,
  [PACKAGE_PATH]: (_, __, response) => sendGatewayPackage(response),
};

function routeAt(path: string): [string, Route] | undefined {
  return Object.entries(ROUTES).find(([own]) =>
    own.endsWith('/') ? path.startsWith(own) : path === own,
  );
}

/** One of a fixed few names, for metrics and the log. */
export function routePattern(path: string): string {
  const [own = path.startsWith('/_next/') ? '/_next/' : '/'] = routeAt(path) ?? [];
  return transferPattern(path) ?? own.replace(/\/$/, '/*');
}

export function requestHandler(site: Site): Handler {
  return async (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Referrer-Policy', 'same-origin');

    const refusal = foreignRequest(request, site.settings);
    if (refusal) return answer(response, 403, { error: refusal });

    setContentPolicy(request, response, site.settings);
    const [path = ''] = (request.url ?? '').split('?');
    const [, route] = routeAt(path) ?? [];
    if (route) await route(site, request, response);
    else if (TRANSFER_PATH.test(path)) await handleTransfer(site, request, response);
    else await site.webApp.handle(request, response);
  };
}

async function handleTrpc(
  site: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const credential = await site.signIn.credential(request);
  // A cookie is signed, but anyone can send what looks like a token.
  const isKnown =
    credential && ('userId' in credential || (await site.signIn.userId(request).catch(() => null)));
  createHTTPHandler({
    router: appRouter,
    basePath: TRPC_PATH,
    maxBodySize: isKnown ? MAX_MEMBER_BODY_BYTES : MAX_BODY_BYTES,
    maxBatchSize: 50,
    createContext: () => ({
      ...site.services,
      credential,
      requireFresh: arrivalCheck(site.services.database, request.headers),
    }),
  })(request, response);
}

async function handleHealth({ services, settings }: Site, response: ServerResponse): Promise<void> {
  const database = await services.database.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  const gateway = services.gateways.local.isConnected;
  const redis = services.bus.isUp;
  const ok = database && gateway && redis;
  answer(response, ok ? 200 : 503, { ok, database, gateway, ...(settings.redisUrl && { redis }) });
}

async function handleSignIn(
  { settings, signIn }: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const received = incomingMessageToRequest(request, response, { maxBodySize: MAX_BODY_BYTES });
  const url = `${originOf(request, settings)}${request.url}`;
  const reply = await signIn.handle(new Request(url, received), request);
  for (const [name, value] of reply.headers) response.appendHeader(name, value);
  response.writeHead(reply.status).end(await reply.text());
}
