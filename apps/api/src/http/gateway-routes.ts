import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pairingRequestSchema } from '@pcd/link';
import { InputError } from '@pcd/model';
import { Attempts } from '../accounts/attempts';
import { redeemCode } from '../gateways/keys';
import { installation } from '../host/installation';
import { answer } from './answer';
import { callerAddress } from './origins';
import type { Site } from './site';
import { readBody } from './transfer';

const MAX_BODY_BYTES = 1024;

const attempts = new Attempts('pairing from', 10);

/** It needs no sign-in: the code is the proof. */
export async function handlePairing(
  { services, settings }: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const caller = callerAddress(request, settings);
  const isAllowed = await attempts.mayTry(services.database, caller);
  if (!isAllowed) return answer(response, 429, { error: 'Too many wrong codes. Wait a minute.' });

  const asked = await readBody(request, MAX_BODY_BYTES, 'A code')
    .then((body) => pairingRequestSchema.parse(JSON.parse(new TextDecoder().decode(body))))
    .catch(() => undefined);
  if (!asked) return answer(response, 400, { error: 'Send {"code": "..."} as JSON.' });
  try {
    const paired = await redeemCode(services, asked.code);
    await attempts.succeeded(services.database, caller);
    answer(response, 200, paired);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    answer(response, 422, { error: error.message });
  }
}

/** It holds no secret, and npm at a site has no cookie. */
export async function sendGatewayPackage(response: ServerResponse): Promise<void> {
  const tarball = await readFile(installation.gatewayPackage);
  response.writeHead(200, {
    'Content-Type': 'application/gzip',
    'Content-Length': tarball.length,
    'Content-Disposition': 'attachment',
    'Cache-Control': 'no-store',
  });
  response.end(tarball);
}
