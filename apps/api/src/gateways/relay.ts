import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { changesController, controllerSchema, readingSchema, UNREACHABLE } from '@pcd/link';
import { addressSchema, InputError } from '@pcd/model';
import { z } from 'zod';
import { BrokenCall, type Calls, type Progress } from '../cluster/calls';
import type { DirectLink } from './direct-link';
import { type Link, NOT_CONNECTED, OUTCOME_UNKNOWN, type Question, type Viewer } from './link';

const WATCH_AGAIN_MS = 500;

/** One connection of a gateway. Of two, the later one counts. */
export const connectionSchema = z.object({
  id: z.string(),
  since: z.number(),
  takesRequests: z.boolean(),
});
export type Connection = z.infer<typeof connectionSchema>;

const relayedSchema = z.union([
  // The gateway checks it. A schema here would strip what a newer node has added to a command.
  z.object({
    to: connectionSchema,
    question: z.custom<Question>((value) => value instanceof Object),
  }),
  z.object({
    to: connectionSchema,
    controller: controllerSchema,
    addresses: z.array(addressSchema),
  }),
]);

/** A gateway's connection to another node. */
export class RelayedLink implements Link {
  constructor(
    private readonly calls: Calls,
    readonly nodeId: string,
    readonly connection: Connection,
  ) {}

  get takesRequests(): boolean {
    return this.connection.takesRequests;
  }

  async ask(question: Question): Promise<unknown> {
    // Without a deadline, a stalled Redis could deliver it at any time.
    if (question.type === 'command' && changesController(question.command) && !question.notAfter)
      throw new InputError('This gateway is too old for a server of several nodes: update it.');
    return this.calls
      .call(this.nodeId, { to: this.connection, question })
      .catch((error: unknown) => {
        if (!(error instanceof BrokenCall)) throw error;
        throw new InputError(`The server's node with this gateway was cut off, ${OUTCOME_UNKNOWN}`);
      });
  }

  watch(viewer: Viewer): () => void {
    const leave = new AbortController();
    this.keepWatching(viewer, leave.signal).catch(
      (error: unknown) => leave.signal.aborted || viewer.onRefusal(error),
    );
    return () => leave.abort();
  }

  private async keepWatching(viewer: Viewer, signal: AbortSignal): Promise<void> {
    const { controller, addresses } = viewer;
    const onProgress = (reading: unknown): void => viewer.onReading(readingSchema.parse(reading));
    for (;;) {
      await this.calls
        .call(this.nodeId, { to: this.connection, controller, addresses }, { signal, onProgress })
        .catch((error: unknown) => {
          if (!(error instanceof BrokenCall)) throw error;
        });
      if (signal.aborted) return;
      viewer.onReading(UNREACHABLE);
      await sleep(WATCH_AGAIN_MS, undefined, { signal });
    }
  }
}

/** The other end of a `RelayedLink`. `find` gives the link only if it still has that connection. */
export async function serveRelayed(
  input: unknown,
  { signal, onProgress }: Progress,
  find: (connection: Connection) => Pick<DirectLink, 'ask' | 'watch'> | undefined,
): Promise<unknown> {
  const { to, ...wanted } = relayedSchema.parse(input);
  const link = find(to);
  if ('question' in wanted) {
    // A deadline means nothing to an agent that has started anew, with another clock.
    if (!link) throw new InputError(NOT_CONNECTED);
    return link.ask(wanted.question);
  }
  if (!link) return;
  let leave: (() => void) | undefined;
  return new Promise((resolve, onRefusal) => {
    leave = link.watch({ ...wanted, onReading: onProgress, onRefusal });
    void once(signal, 'abort').then(() => resolve(undefined));
  }).finally(() => leave?.());
}
