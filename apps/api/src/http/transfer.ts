import type { IncomingMessage } from 'node:http';
import { TRPCError } from '@trpc/server';
import type { Needs } from '../accounts/roles';
import type { Services } from '../services';

/** A route for files, which are too large for tRPC's JSON: `/api/AREA/ID/NAME`, for members. */
export interface TransferRoute {
  method: 'GET' | 'POST';
  area: 'projects' | 'organisations';
  name: string;
  /** Without any, a viewer is served. */
  needs?: Needs;
  serve(transfer: Transfer): Promise<Reply>;
}

export interface Transfer {
  services: Services;
  userId: string;
  /** Of the project or organisation. */
  id: string;
  query: URLSearchParams;
  request: IncomingMessage;
}

export type Reply = { json: object } | Download;

export interface Download {
  fileName: string;
  /** Left out if it is not known beforehand. */
  size?: number;
  content: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export async function readBody(
  request: IncomingMessage,
  maxBytes: number,
  what: string,
): Promise<Uint8Array> {
  function requireRoom(size: number): void {
    if (size <= maxBytes) return;
    const message = `${what} may have at most ${maxBytes / 2 ** 20} MB.`;
    throw new TRPCError({ code: 'PAYLOAD_TOO_LARGE', message });
  }
  requireRoom(Number(request.headers['content-length'] ?? 0));

  const chunks: Buffer[] = [];
  let size = 0;
  // The connection must outlive a refusal, to carry it.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    chunks.push(chunk);
    requireRoom((size += chunk.length));
  }
  return Buffer.concat(chunks);
}
