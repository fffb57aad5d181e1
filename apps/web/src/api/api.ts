import type { AppRouter } from '@pcd/api/router';
import { GIVEN_AT_HEADER, START_WITHIN_MS } from '@pcd/link/timing';
import { QueryClient } from '@tanstack/react-query';
import {
  createTRPCClient,
  createWSClient,
  httpBatchLink,
  isTRPCClientError,
  type Operation,
  splitLink,
  wsLink,
} from '@trpc/client';
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query';
import { toast } from 'sonner';
import { z } from 'zod';
import { PromptSocket } from './prompt-socket';

export function socketUrl(path: string): string {
  return `${location.origin.replace(/^http/, 'ws')}${path}`;
}

const liveSocket = createWSClient({
  url: () => socketUrl('/live'),
  WebSocket: PromptSocket,
  lazy: { enabled: true, closeMs: 1000 },
  keepAlive: { enabled: true, intervalMs: 3000, pongTimeoutMs: 5000 },
  retryDelayMs: (attempt) => Math.min(250 * 2 ** attempt, 2500),
});

export const client = createTRPCClient<AppRouter>({
  links: [
    splitLink({
      // Commands go by HTTP: a socket would hold them while offline and deliver them late.
      condition: ({ type }) => type === 'subscription',
      true: wsLink({ client: liveSocket }),
      false: httpBatchLink({ url: '/trpc', maxItems: 20, headers: dateCommands }),
    }),
  ],
});

/**
 * A stalled line delivers a request late too. So one that names a route to a controller says when it
 * was given, on the server's clock. However late that clock's answer comes, the time is never too new.
 */
async function dateCommands({ opList }: { opList: Operation[] }): Promise<Record<string, string>> {
  const isCommand = ({ type, input }: Operation): boolean =>
    type === 'mutation' && input instanceof Object && 'routeKey' in input;
  if (!opList.some(isCommand)) return {};
  const givenAt = performance.now();
  const signal = AbortSignal.timeout(START_WITHIN_MS);
  const serverTime = await client.online.clock.query(undefined, { signal });
  return { [GIVEN_AT_HEADER]: String(Math.floor(serverTime - (performance.now() - givenAt))) };
}

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server may be on this very machine, so the browser's idea of offline does not count.
    queries: { networkMode: 'always', retry: (tries, error) => tries < 3 && !refusalCode(error) },
    mutations: { networkMode: 'always' },
  },
});

/** For a query that is sent ahead of its page, so that the page does not send it again. */
export const FRESH_ENOUGH = { staleTime: 5000 };

export const api = createTRPCOptionsProxy<AppRouter>({ client, queryClient });

/** Why the server said no, such as `UNAUTHORIZED`. Nothing if it did not answer. */
export function refusalCode(error: unknown): string | undefined {
  return isTRPCClientError<AppRouter>(error) ? error.data?.code : undefined;
}

export function explain(error: unknown): string {
  if (isTRPCClientError(error) && !refusalCode(error)) return 'The server does not answer.';
  if (error instanceof z.ZodError) return `${error.issues[0]?.message}.`;
  return error instanceof Error ? error.message : String(error);
}

/** Runs a command that has no form of its own in which to show a failure. */
export async function attempt(command: () => unknown): Promise<void> {
  try {
    await command();
  } catch (error) {
    toast.error(explain(error));
  }
}
