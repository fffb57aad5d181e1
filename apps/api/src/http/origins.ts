import type { IncomingMessage } from 'node:http';
import { isIPv4, isIPv6 } from 'node:net';
import type { Settings } from '../host/settings';

export function isLoopback(host: string): boolean {
  return /^(localhost|::1|\[::1\])$/i.test(host) || (isIPv4(host) && host.startsWith('127.'));
}

/** Where this machine reaches a server that listens on `host`. */
export function localUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}

/** The origin that the browser addressed. */
export function originOf({ headers }: IncomingMessage, { publicUrl }: Settings): string {
  return publicUrl?.origin ?? `http://${headers.host}`;
}

/** Says why a request must be refused as coming from another site's page, if it must. */
export function foreignRequest(request: IncomingMessage, settings: Settings): string | undefined {
  const addressed = URL.parse(`http://${request.headers.host ?? ''}`);
  if (!addressed) return 'The request names no host.';

  // Any site can point a name of its own at 127.0.0.1, and would then count as the same origin.
  const isPrivate = isLoopback(settings.host) && !settings.publicUrl;
  if (isPrivate && !isLoopback(addressed.hostname)) {
    return 'This server answers only as localhost. Behind a proxy, set PCD_PUBLIC_URL.';
  }
  const { origin } = request.headers;
  if (origin !== undefined && origin !== (settings.publicUrl ?? addressed).origin) {
    return 'This request comes from another site. Behind a proxy, set PCD_PUBLIC_URL.';
  }
  return undefined;
}

/** Behind a proxy, the last entry is the proxy's own word. Those before it may be made up. */
export function callerAddress(
  { headers, socket }: IncomingMessage,
  { publicUrl }: Settings,
): string {
  const forwarded =
    publicUrl &&
    String(headers['x-forwarded-for'] ?? '')
      .split(',')
      .at(-1)
      ?.trim();
  return forwarded || (socket.remoteAddress ?? '');
}
