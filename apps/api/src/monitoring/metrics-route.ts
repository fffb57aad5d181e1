import type { IncomingMessage, ServerResponse } from 'node:http';
import { isSameSecret } from '../host/secrets';
import { answer } from '../http/answer';
import { registry } from './metrics';

export async function sendMetrics(
  token: string | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (token === undefined) return answer(response, 404, { error: 'Metrics are turned off.' });
  const [, given = ''] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
  if (!isSameSecret(given, token)) {
    response.setHeader('WWW-Authenticate', 'Bearer');
    return answer(response, 401, { error: 'Send the token for metrics as a bearer token.' });
  }
  const text = await registry.metrics();
  response.writeHead(200, { 'Content-Type': registry.contentType, 'Cache-Control': 'no-store' });
  response.end(text);
}
