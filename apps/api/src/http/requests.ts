import type { IncomingMessage, ServerResponse } from 'node:http';
import { PACKAGE_PATH, PAIRING_PATH } from '@pcd/link';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { incomingMessageToRequest } from '@trpc/server/adapters/node-http';
import { SIGN_IN_PATH } from '../accounts/sign-in';
import { Arrivals } from '../online/arrivals';
import { appRouter } from '../router';
import { answer } from './answer';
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

/** One of a fixed few names, for metrics and the log. */
export function routePattern(path: string): string {
  if ([HEALTH_PATH, PAIRING_PATH, PACKAGE_PATH].includes(path)) return path;
  const prefix = [TRPC_PATH, `${SIGN_IN_PATH}/`, '/_next/'].find((each) => path.startsWith(each));
  return transferPattern(path) ?? `${prefix ?? '/'}*`;
}

export function requestHandler(site: Site): Handler {
  const arrivals = new Arrivals();

  async function handleTrpc(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const credential = await site.signIn.credential(request);
    // A cookie is signed, but anyone can send what looks like a token.
    const isKnown =
      credential &&
      ('userId' in credential || (await site.signIn.userId(request).catch(() => null)));
    createHTTPHandler({
      router: appRouter,
      basePath: TRPC_PATH,
      maxBodySize: isKnown ? MAX_MEMBER_BODY_BYTES : MAX_BODY_BYTES,
      maxBatchSize: 50,
      createContext: () => ({
        ...site.services,
        credential,
        requireFresh: arrivals.checkFor(request.headers),
      }),
    })(request, response);
  }

  return async (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Referrer-Policy', 'same-origin');

    const refusal = foreignRequest(request, site.settings);
    const [path = ''] = (request.url ?? '').split('?');
    if (refusal) answer(response, 403, { error: refusal });
    else if (path === HEALTH_PATH) await handleHealth(site, response);
    else if (path.startsWith(TRPC_PATH)) await handleTrpc(request, response);
    else if (path.startsWith(`${SIGN_IN_PATH}/`)) await handleSignIn(site, request, response);
    else if (path === PAIRING_PATH) await handlePairing(site, request, response);
    else if (path === PACKAGE_PATH) await sendGatewayPackage(response);
    else if (TRANSFER_PATH.test(path)) await handleTransfer(site, request, response);
    else await site.webApp.handle(request, response);
  };
}

async function handleHealth({ services }: Site, response: ServerResponse): Promise<void> {
  const database = await services.database.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  const gateway = services.localGateway.isConnected;
  const ok = database && gateway;
  answer(response, ok ? 200 : 503, { ok, database, gateway });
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
