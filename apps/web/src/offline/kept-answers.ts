import type { AppRouter } from '@pcd/api/router';
import type { TRPCClientError, TRPCLink } from '@trpc/client';
import { observable } from '@trpc/server/observable';
import { createStore } from 'zustand';
import { inStorage, lastUser, reloadOtherTabs, resultOf, setLastUser } from './user-storage';

/** Raise it when a page can no longer use what an earlier release was answered. */
const FORMAT = 1;
/** A line that stays silent for so long counts as none. */
const ANSWER_WAIT_MS = 4000;

const WHO_AM_I = 'accounts.me';
/** What the start page and the workbench need in order to open. */
const KEPT_QUERIES = new Set([WHO_AM_I, 'projects.open', 'builds.addresses', 'libraries.list']);

/** The project is empty for an answer that belongs to none. */
export type AnswerKey = [projectId: string, path: string, input: string, format: number];

/** Whether this page shows answers that the server gave at an earlier time. */
export const showsKeptAnswers = createStore(() => false);

let confirmUser: (userId: string) => void;
/** Until the server has said who is signed in, an answer could go into another's storage. */
const confirmedUser = new Promise<string>((resolve) => (confirmUser = resolve));
const answered = new Set<string>();

export function answerKey(path: string, input: unknown): AnswerKey {
  const { projectId = '' } = (input ?? {}) as { projectId?: string };
  return [projectId, path, JSON.stringify(input ?? null), FORMAT];
}

/** Keeps the answers to some queries, and gives the last one while the server gives none. */
export const keptAnswersLink: TRPCLink<AppRouter> =
  () =>
  ({ op, next }) => {
    if (op.type !== 'query' || !KEPT_QUERIES.has(op.path)) return next(op);
    const key = answerKey(op.path, op.input);

    return observable((observer) => {
      async function giveKept(otherwise?: TRPCClientError<AppRouter>): Promise<void> {
        const data = await recall(key);
        if (data === undefined) return otherwise && observer.error(otherwise);
        answered.add(String(key));
        showsKeptAnswers.setState(true);
        observer.next({ result: { data } });
        observer.complete();
      }
      // A page that has something to show can wait for a slow line.
      const timer = answered.has(String(key))
        ? undefined
        : setTimeout(() => void giveKept(), ANSWER_WAIT_MS);

      const request = next(op).subscribe({
        next(envelope) {
          const { data } = envelope.result;
          if (op.path === WHO_AM_I) onSignedIn((data as { id: string }).id);
          answered.add(String(key));
          void keep(key, data);
          observer.next(envelope);
          observer.complete();
        },
        error(error) {
          const code = error.data?.code;
          if (code === 'UNAUTHORIZED') setLastUser(undefined);
          // Without its database, a server answers no better than one that is away.
          if (code && code !== 'INTERNAL_SERVER_ERROR') observer.error(error);
          else void giveKept(error);
        },
      });
      return () => {
        clearTimeout(timer);
        request.unsubscribe();
      };
    });
  };

function onSignedIn(userId: string): void {
  const before = lastUser();
  setLastUser(userId);
  confirmUser(userId);
  if (before && before !== userId) reloadOtherTabs();
}

async function keep(key: AnswerKey, data: unknown): Promise<void> {
  const userId = await confirmedUser;
  if (userId !== lastUser()) return;
  await inStorage(userId, 'readwrite', ({ answers }) => answers.put(data, key)).catch(
    () => undefined,
  );
}

async function recall(key: AnswerKey): Promise<unknown> {
  const userId = lastUser();
  if (!userId) return undefined;
  return inStorage(userId, 'readonly', ({ answers }) => resultOf(answers.get(key))).catch(
    () => undefined,
  );
}
