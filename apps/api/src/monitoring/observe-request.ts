import type { IncomingMessage, ServerResponse } from 'node:http';
import { log } from '../host/log';
import { requestDurations } from './metrics';

/** As nginx has it. */
const CLIENT_LEFT = 499;
const METHODS = new Set(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

/** Counts and logs a request by its route's pattern, as its URL may hold an invitation's token. */
export function observeRequest(
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const method = request.method && METHODS.has(request.method) ? request.method : 'OTHER';
  const observe = requestDurations.startTimer();
  response.once('close', () => {
    const status = response.headersSent ? response.statusCode : CLIENT_LEFT;
    const durationMs = Math.round(1000 * observe({ method, route, status }));
    log.info({ method, route, status, durationMs }, 'A request ended');
  });
}
