import { once } from 'node:events';
import type { MemberRole } from '@pcd/model';
import { MAIN_DRAFT, saveMessage, sharedText } from '@pcd/model/documents';
import { createTRPCClient, createWSClient, httpLink, splitLink, wsLink } from '@trpc/client';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import type { AppRouter } from '../src/router';

export const PASSWORD = 'a long enough password';
export const OWNER = { name: 'Engineer 1', email: 'engineer1@example.com', password: PASSWORD };

/** Someone who talks to the server as a browser does. */
export class TestUser {
  private readonly cookies = new Map<string, string>();
  readonly api;

  constructor(
    readonly url: string,
    private readonly token?: string,
  ) {
    const socket = createWSClient({
      url: this.socketUrl('/live'),
      WebSocket: this.socketClass(),
      lazy: { enabled: true, closeMs: 0 },
    });
    this.api = createTRPCClient<AppRouter>({
      links: [
        splitLink({
          condition: ({ type }) => type === 'subscription',
          true: wsLink({ client: socket }),
          false: httpLink({ url: `${url}/trpc`, headers: () => this.headers }),
        }),
      ],
    });
  }

  static async owner(url: string) {
    const user = new TestUser(url);
    await user.api.accounts.setUp.mutate({ ...OWNER, organisation: 'Example Controls' });
    await user.signIn(OWNER.email);
    return user;
  }

  get headers() {
    const cookie = [...this.cookies.values()].join('; ');
    return { cookie, ...(this.token && { authorization: `Bearer ${this.token}` }) };
  }

  /** Returns next-auth's code for a refusal, or null. */
  async signIn(email: string, password = PASSWORD) {
    const { csrfToken } = await this.callAuth('csrf');
    const { url } = await this.callAuth('callback/credentials', { csrfToken, email, password });
    return new URL(url).searchParams.get('code');
  }

  /** The same person as a program, with an API token and no cookie. */
  async withToken(name = 'Script') {
    return new TestUser(this.url, (await this.api.tokens.create.mutate({ name })).token);
  }

  async id() {
    return (await this.api.accounts.me.query()).id;
  }

  async organisationId() {
    return (await this.api.accounts.me.query()).organisations[0]!.id;
  }

  /** A second member of this user's organisation. */
  async colleague(name = 'Engineer 2', role?: MemberRole) {
    const organisationId = await this.organisationId();
    const { token } = await this.api.invitations.create.mutate({ organisationId, role });
    const user = new TestUser(this.url);
    const email = `${name.replace(' ', '').toLowerCase()}@example.com`;
    await user.api.invitations.join.mutate({ token, name, email, password: PASSWORD });
    await user.signIn(email);
    return user;
  }

  async openParking() {
    const organisationId = await this.organisationId();
    const copy = await this.api.projects.copyExample.mutate({
      organisationId,
      exampleId: 'parking',
    });
    return { ...copy, deviceId: 'parking' };
  }

  /** Opens a document with the stock y-websocket client. */
  async edit(projectId: string, document = 'file-program') {
    const doc = new Y.Doc();
    const room = `${projectId}/${MAIN_DRAFT}/${document}`;
    const provider = new WebsocketProvider(this.socketUrl('/rooms'), room, doc, {
      WebSocketPolyfill: this.socketClass(),
      disableBc: true,
    });
    const close = () => [provider, doc].forEach((part) => part.destroy());
    onTestFinished(close);
    await expect.poll(() => provider.synced, { timeout: 10_000 }).toBe(true);

    const saved = () =>
      new Promise<void>((resolve) => {
        provider.messageHandlers[100] = () => resolve();
        provider.ws!.send(saveMessage(1));
      });
    return { doc, text: sharedText(doc), provider, saved, close };
  }

  /** It is closed with the test. */
  async openSocket(path: string) {
    const socket = new WebSocket(this.socketUrl(path), { headers: this.headers });
    onTestFinished(() => socket.terminate());
    await once(socket, 'open');
    return socket;
  }

  /** The HTTP status with which a WebSocket is answered: 101 if it is accepted. */
  async socketStatus(path: string, headers: Record<string, string> = {}) {
    const socket = new WebSocket(this.socketUrl(path), {
      headers: { ...this.headers, ...headers },
    });
    try {
      await once(socket, 'open');
      socket.terminate();
      return 101;
    } catch (error) {
      return Number(/\d{3}$/.exec((error as Error).message));
    }
  }

  private socketUrl(path: string) {
    return `${this.url.replace('http', 'ws')}${path}`;
  }

  private socketClass() {
    const headers = () => this.headers;
    return class extends WebSocket {
      constructor(url: string) {
        super(url, { headers: headers() });
      }
    } as unknown as typeof globalThis.WebSocket;
  }

  async callAuth(action: string, form?: Record<string, string>) {
    const response = await fetch(`${this.url}/api/auth/${action}`, {
      method: form ? 'POST' : 'GET',
      headers: { ...this.headers, 'X-Auth-Return-Redirect': '1' },
      body: form && new URLSearchParams(form),
    });
    for (const cookie of response.headers.getSetCookie()) {
      this.cookies.set(cookie.split('=')[0]!, cookie.split(';')[0]!);
    }
    return (await response.json()) as { csrfToken: string; url: string };
  }
}
