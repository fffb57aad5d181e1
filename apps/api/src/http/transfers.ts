import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { attachmentName, InputError } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { getHTTPStatusCodeFromError } from '@trpc/server/http';
import { enterOrganisation, enterProject } from '../accounts/roles';
import { attachmentRoutes } from '../attachments/attachment-routes';
import { backupRoutes } from '../backups/backup-routes';
import { pushRoute } from '../history/push-route';
import { errorCode } from '../host/system-error';
import { logRoutes } from '../logs/csv';
import { notFound } from '../trpc';
import { answer } from './answer';
import type { Site } from './site';
import type { Download } from './transfer';

export const TRANSFER_PATH = /^\/api\/(projects|organisations)\/([\w-]{1,64})\/(\w+)$/;

export const TRANSFER_ROUTES = [...attachmentRoutes, ...backupRoutes, ...logRoutes, pushRoute];
const CLIENT_LEFT = ['ECONNRESET', 'ERR_STREAM_PREMATURE_CLOSE'];

export function transferPattern(path: string): string | undefined {
  const [, area, , name] = TRANSFER_PATH.exec(path) ?? [];
  const isKnown = TRANSFER_ROUTES.some((each) => each.area === area && each.name === name);
  return isKnown ? `/api/${area}/:id/${name}` : undefined;
}

export async function handleTransfer(
  { services, signIn }: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { pathname, searchParams: query } = new URL(request.url ?? '', 'http://server');
  const [, area, id = '', name] = TRANSFER_PATH.exec(pathname) ?? [];
  const route = TRANSFER_ROUTES.find(
    (each) => each.method === request.method && each.area === area && each.name === name,
  );
  try {
    if (!route) throw notFound('route');
    const userId = await signIn.userId(request);
    if (!userId) throw new TRPCError({ code: 'UNAUTHORIZED', message: 'Sign in first.' });
    const enter = area === 'projects' ? enterProject : enterOrganisation;
    await enter(services.database, userId, id, route.needs);

    const reply = await route.serve({ services, userId, id, query, request });
    if ('json' in reply) answer(response, 200, reply.json);
    else await send(response, reply);
  } catch (error) {
    if (error instanceof InputError) answer(response, 422, { error: error.message });
    else if (error instanceof TRPCError)
      answer(response, getHTTPStatusCodeFromError(error), { error: error.message });
    else if (!(request.socket.destroyed && CLIENT_LEFT.includes(errorCode(error) ?? '')))
      throw error;
  }
}

/** Whatever a user's file holds, a browser can only save it: never show it, or run it as a script. */
async function send(
  response: ServerResponse,
  { fileName, size, content }: Download,
): Promise<void> {
  // RFC 8187 allows fewer characters than a URL does.
  const encoded = encodeURIComponent(attachmentName(fileName)).replace(
    /['()]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  response.writeHead(200, {
    'Content-Type': 'application/octet-stream',
    ...(size !== undefined && { 'Content-Length': size }),
    'Content-Disposition': `attachment; filename*=UTF-8''${encoded}`,
    'Content-Security-Policy': "default-src 'none'; sandbox",
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  });
  await pipeline(content, response);
}
