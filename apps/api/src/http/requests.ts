import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { PACKAGE_PATH, PAIRING_PATH } from '@pcd/link';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { incomingMessageToRequest } from '@trpc/server/adapters/node-http';
import { SIGN_IN_PATH } from '../accounts/sign-in';
import { log } from '../host/log';
import { Arrivals } from '../online/arrivals';
import { appRouter } from '../router';
import { answer } from './answer';
import { handlePairing, sendGatewayPackage } from './gateway-routes';
import { foreignRequest, originOf } from './origins';
import type { Site } from './site';
import { handleTransfer, TRANSFER_PATH } from './transfers';

const TRPC_PATH = '/trpc/';
const MAX_BODY_BYTES = 1024 * 1024;
/** Room for a backup of 32 MB in base 64. */
const MAX_MEMBER_BODY_BYTES = 48 * 1024 * 1024;

export function requestListener(site: Site): RequestListener {
  const arrivals = new Arrivals();

  async function handleTrpc(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const userId = await site.signIn.userId(request);
    createHTTPHandler({
      router: appRouter,
      basePath: TRPC_PATH,
      maxBodySize: userId ? MAX_MEMBER_BODY_BYTES : MAX_BODY_BYTES,
      maxBatchSize: 50,
      createContext: () => ({
        ...site.services,
        userId,
        requireFresh: arrivals.checkFor(request.headers),
      }),
    })(request, response);
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Referrer-Policy', 'same-origin');

    const refusal = foreignRequest(request, site.settings);
    const [path = ''] = (request.url ?? '').split('?');
    if (refusal) answer(response, 403, { error: refusal });
    else if (path === '/api/health') await handleHealth(site, response);
    else if (path.startsWith(TRPC_PATH)) await handleTrpc(request, response);
    else if (path.startsWith(`${SIGN_IN_PATH}/`)) await handleSignIn(site, request, response);
    else if (path === PAIRING_PATH) await handlePairing(site, request, response);
    else if (path === PACKAGE_PATH) await sendGatewayPackage(response);
    else if (TRANSFER_PATH.test(path)) await handleTransfer(site, request, response);
    else await site.webApp.handle(request, response);
  }

  return (request, response) => {
    route(request, response).catch((error: unknown) => {
      log.error({ err: error }, 'A request failed');
      if (response.headersSent) response.destroy();
      else answer(response, 500, { error: 'The server failed. Its log says why.' });
    });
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
  const reply = await signIn.handle(new Request(url, received));
  for (const [name, value] of reply.headers) response.appendHeader(name, value);
  response.writeHead(reply.status).end(await reply.text());
}
