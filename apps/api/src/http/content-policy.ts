import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Settings } from '../host/settings';
import { originOf } from './origins';

const HEADER = 'content-security-policy';

/** A page runs this server's scripts and no others, and sends nothing elsewhere. */
export function setContentPolicy(
  request: IncomingMessage,
  response: ServerResponse,
  settings: Settings,
): void {
  const nonce = randomBytes(16).toString('base64');
  // Older browsers do not count a socket to the same host as 'self'.
  const sockets = new URL(originOf(request, settings)).origin.replace(/^http/, 'ws');
  // The policy of a script's own file holds only for a worker, where zod compiles its checks.
  const mayCompile =
    settings.reload || /^\/_next\/static\/[\w/-]+\.js($|\?)/.test(request.url ?? '');
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${mayCompile ? " 'unsafe-eval'" : ''}`,
    // Monaco and the toasts write style elements, and take no nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    `connect-src 'self' ${/^[\w.:/-]+$/.test(sockets) ? sockets : ''}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
  response.setHeader(HEADER, policy);
  // Next takes the nonce for its inline scripts from there.
  request.headers[HEADER] = policy;
}
