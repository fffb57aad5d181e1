import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { LINK_PATH, PAIRING_PATH, pairingAnswerSchema } from '@pcd/link';
import { z } from 'zod';
import type { DataFolder } from '../disk/data-folder';
import { messageOf } from '../log';
import { describeStatus, proxyFor } from './proxy';

const FILE = 'pairing.json';
const ANSWER_WITHIN_MS = 30_000;
const MAX_ANSWER_LENGTH = 10_000;

const pairingSchema = z.object({
  format: z.literal(1),
  server: z.url(),
  name: z.string(),
  key: pairingAnswerSchema.shape.key,
});
export type Pairing = z.infer<typeof pairingSchema>;

export function readPairing(folder: DataFolder): Pairing | undefined {
  return folder.read(FILE, pairingSchema);
}

export function savePairing(folder: DataFolder, pairing: Pairing): void {
  folder.write(FILE, pairing);
}

/** Trades a one-time code for a key. `link` is where the server takes gateways. */
export async function redeemCode(link: URL, code: string): Promise<Pairing> {
  const server = link.href.replace(/^ws/, 'http').slice(0, -LINK_PATH.length);
  const { status, json } = await post(new URL(server + PAIRING_PATH), { code }).catch(
    (cause: NodeJS.ErrnoException) => {
      const reason = messageOf(cause) || cause.code;
      throw new Error(`No connection to ${link.host}: ${reason}.`, { cause });
    },
  );
  const { data: answer } = pairingAnswerSchema.safeParse(json);
  if (answer) return { format: 1, server, ...answer };
  const { data: refusal } = z.object({ error: z.string() }).safeParse(json);
  throw new Error(
    refusal?.error.replace(/\p{Cc}/gu, ' ') ??
      `${server} did not answer as a PCD Studio does: ${describeStatus(status)}.`,
  );
}

/** Not by `fetch`, which takes no proxy of the kind that the WebSocket does. */
async function post(url: URL, body: object): Promise<{ status?: number; json: unknown }> {
  const request = (url.protocol === 'https:' ? https : http).request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    agent: proxyFor(url),
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  });
  const [response] = (await once(request.end(JSON.stringify(body)), 'response')) as [
    http.IncomingMessage,
  ];
  let text = '';
  for await (const chunk of response.setEncoding('utf8'))
    if ((text += chunk).length > MAX_ANSWER_LENGTH) break;
  try {
    return { status: response.statusCode, json: JSON.parse(text) };
  } catch {
    return { status: response.statusCode, json: undefined };
  }
}
