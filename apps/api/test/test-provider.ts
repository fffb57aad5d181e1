import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const LOGIN_FORM = `<!doctype html><html lang="en"><title>Provider</title>
  <form method="post"><label>Login <input name="login"></label><button>Continue</button></form>`;

/** A real OpenID Connect provider. Login `x` is x@example.com, unverified if `x` is "unverified". */
export async function startProvider() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const client = { client_id: 'pcd-studio', client_secret: 'a secret/with+odd characters' };

  /** The server's address is known only once it has started with `env`. */
  async function trust(serverUrl: string) {
    const { default: Provider } = await import('oidc-provider');
    const provider = new Provider(issuer, {
      clients: [{ ...client, redirect_uris: [`${serverUrl}/api/auth/callback/oidc`] }],
      claims: { email: ['email', 'email_verified'], profile: ['name'] },
      pkce: { required: () => true },
      // Its own pages would fetch a font from the internet.
      features: { devInteractions: { enabled: false } },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({
          ...{ sub, name: `Person ${sub}`, email: `${sub}@Example.com` },
          email_verified: sub !== 'unverified',
        }),
      }),
    });
    const handle = provider.callback();
    server.on('request', async (request, response) => {
      if (!request.url!.startsWith('/interaction/')) return handle(request, response);
      if (request.method === 'GET')
        return response.setHeader('Content-Type', 'text/html').end(LOGIN_FORM);
      const accountId = new URLSearchParams(await text(request)).get('login')!;
      const grant = new provider.Grant({ accountId, clientId: client.client_id });
      grant.addOIDCScope('openid email profile');
      const result = { login: { accountId }, consent: { grantId: await grant.save() } };
      await provider.interactionFinished(request, response, result);
    });
  }

  const env = {
    PCD_OIDC_ISSUER: issuer,
    PCD_OIDC_CLIENT_ID: client.client_id,
    PCD_OIDC_CLIENT_SECRET: client.client_secret,
    PCD_OIDC_NAME: 'Example ID',
  };
  return { issuer, env, trust, stop: () => server.close().closeAllConnections() };
}
