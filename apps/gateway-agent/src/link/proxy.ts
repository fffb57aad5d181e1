import type { Agent } from 'node:http';
import { checkServerIdentity } from 'node:tls';
import { InputError } from '@pcd/model';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';

const PROXY_WANTS_PASSWORD = 407;

type Connect = HttpsProxyAgent<string>['connect'];

/** The library checks the certificate of a server that has only an IP address against `localhost`. */
class Tunnel extends HttpsProxyAgent<string> {
  override connect(...[request, options]: Parameters<Connect>): ReturnType<Connect> {
    if (!options.secureEndpoint) return super.connect(request, options);
    return super.connect(request, {
      ...options,
      checkServerIdentity: (_, certificate) => checkServerIdentity(options.host ?? '', certificate),
    });
  }
}

/** The tunnel that HTTPS_PROXY and NO_PROXY ask for. A plain `http` server is reached directly. */
export function proxyFor({ protocol, host }: URL): Agent | undefined {
  const found = /^(https|wss):$/.test(protocol) && getProxyForUrl(`https://${host}`);
  if (!found) return undefined;
  // The library puts https:// before a bare `host:port`, which everywhere else means http://.
  const isAsTyped = Object.values(process.env).includes(found);
  const proxy = isAsTyped ? found : found.replace(/^https/, 'http');
  if (!/^https?:\/\//i.test(proxy) || !URL.canParse(proxy))
    throw new InputError('HTTPS_PROXY must look like http://proxy.example.com:3128.');
  return new Tunnel(proxy);
}

export function describeStatus(status: number | undefined): string {
  return status === PROXY_WANTS_PASSWORD
    ? 'the proxy wants a user and a password in HTTPS_PROXY'
    : `the server answered with HTTP status ${status}`;
}
