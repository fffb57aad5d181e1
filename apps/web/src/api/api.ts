import type { AppRouter } from '@pcd/api/router';
import { QueryClient } from '@tanstack/react-query';
import {
  createTRPCClient,
  createWSClient,
  httpBatchLink,
  isTRPCClientError,
  splitLink,
  wsLink,
} from '@trpc/client';
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query';
import { toast } from 'sonner';
import { z } from 'zod';
import { keptAnswersLink } from '../offline/kept-answers';
import { commandHeaders, fetchCommand, isCommand, LostAnswerError } from './commands';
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

const OVER_HTTP = { url: '/trpc', maxItems: 20 };

export const client = createTRPCClient<AppRouter>({
  links: [
    keptAnswersLink,
    splitLink({
      // Commands go by HTTP: a socket would hold them while offline and deliver them late.
      condition: ({ type }) => type === 'subscription',
      true: wsLink({ client: liveSocket }),
      false: splitLink({
        condition: isCommand,
        true: httpBatchLink({ ...OVER_HTTP, headers: dateCommand, fetch: fetchCommand }),
        false: httpBatchLink(OVER_HTTP),
      }),
    }),
  ],
});

function dateCommand(): Promise<Record<string, string>> {
  return commandHeaders((signal) => client.online.clock.query(undefined, { signal }));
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
  if (isTRPCClientError(error) && !refusalCode(error))
    return error.cause instanceof LostAnswerError ? error.message : 'The server does not answer.';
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
