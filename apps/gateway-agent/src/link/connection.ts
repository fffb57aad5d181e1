import type { Agent as HttpAgent } from 'node:http';
import { CLOSE_REFUSED, type GatewayMessage, keepHeartbeat, MAX_MESSAGE_BYTES } from '@pcd/link';
import { WebSocket } from 'ws';
import type { Agent } from '../agent';
import { log } from '../log';
import { Conversation } from './conversation';
import { describeStatus } from './proxy';

const HEARTBEAT_MS = 15_000;
const HTTP_UNAUTHORIZED = 401;

export interface LinkSettings {
  url: URL;
  key: string;
  /** Part of a sentence. */
  ifKeyIsUnknown?: string;
  proxy?: HttpAgent | undefined;
  heartbeatMs?: number;
}

export interface Ending {
  /** The server does not want this gateway, now or later. */
  refused: boolean;
  /** Part of a sentence. */
  reason: string;
  /** 0 if the connection never came about. */
  openForMs: number;
}

/** Makes one connection to the server, and serves it until it ends. */
export function connect(settings: LinkSettings, agent: Agent): Promise<Ending> {
  const { url, key, proxy, heartbeatMs = HEARTBEAT_MS } = settings;
  const { ifKeyIsUnknown = 'check the key in PCD_GATEWAY_KEY' } = settings;
  const socket = new WebSocket(url, {
    headers: { authorization: `Bearer ${key}` },
    agent: proxy,
    maxPayload: MAX_MESSAGE_BYTES,
  });
  const conversation = new Conversation(agent, (message) => send(socket, message));
  let openedAt: number | undefined;

  return new Promise((resolve) => {
    // The socket's own limit would not cover the wait for a proxy.
    const handshake = setTimeout(() => end('there was no answer'), heartbeatMs);

    function end(reason: string, refused = false): void {
      const openForMs = openedAt === undefined ? 0 : performance.now() - openedAt;
      resolve({ refused, reason, openForMs });
      clearTimeout(handshake);
      conversation.end();
      socket.terminate();
    }

    socket.on('upgrade', (response) => {
      keepHeartbeat(socket, response.socket, heartbeatMs, () => end('the server has gone silent'));
    });
    socket.on('open', () => {
      clearTimeout(handshake);
      openedAt = performance.now();
      // A server that started this agent sees that for itself, and shares its console.
      if (!process.send) log(`Connected to ${url.host}.`);
      conversation.begin();
    });
    socket.on('message', (data) => conversation.receive(String(data)));
    socket.on('unexpected-response', (_, { statusCode }) => {
      if (statusCode === HTTP_UNAUTHORIZED) end(ifKeyIsUnknown, true);
      else end(describeStatus(statusCode));
    });
    socket.on('error', (error: NodeJS.ErrnoException) => end(error.message || String(error.code)));
    socket.on('close', (code, text) => {
      if (code === CLOSE_REFUSED) end(asClause(String(text)) || 'it gave no reason', true);
      else end('the connection was closed');
    });
  });
}

/** Done when the message has left or never will, so that a slow line holds the sender back. */
function send(socket: WebSocket, message: GatewayMessage): Promise<void> {
  return new Promise((resolve) => socket.send(JSON.stringify(message), () => resolve()));
}

function asClause(sentence: string): string {
  return sentence.replace(/\p{Cc}/gu, ' ').replace(/[. ]+$/, '');
}
