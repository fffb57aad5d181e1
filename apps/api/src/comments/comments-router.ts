import { commentTextSchema, idSchema, InputError, isAtLeast, pinSchema } from '@pcd/model';
import { z } from 'zod';
import { forbidden } from '../accounts/roles';
import type { Transaction } from '../database/database';
import { notFound, projectProcedure, router } from '../trpc';

const MOST_COMMENTS = 10_000;
const LOOK_AGAIN_MS = 60_000;

const changeProcedure = projectProcedure.use(async ({ ctx, input, next }) => {
  const result = await next();
  if (result.ok) ctx.commentNews.announce(input.projectId);
  return result;
});

const threadProcedure = changeProcedure
  .input(z.object({ threadId: idSchema }))
  .use(async ({ ctx, input: { projectId, threadId }, next }) => {
    const thread = await ctx.database.thread.findFirst({ where: { id: threadId, projectId } });
    if (!thread) throw notFound('thread');
    return next({ ctx: { thread } });
  });

async function requireRoom(database: Transaction, projectId: string): Promise<void> {
  if ((await database.comment.count({ where: { thread: { projectId } } })) < MOST_COMMENTS) return;
  throw new InputError(`A project may have at most ${MOST_COMMENTS} comments.`);
}

/** Comments are no part of the program, so a viewer may write them, also in a read-only project. */
export const commentsRouter = router({
  /** The newest thread comes first. One without a pin is about the project or draft as a whole. */
  list: projectProcedure.query(async ({ ctx, input: { projectId } }) => {
    const threads = await ctx.database.thread.findMany({
      where: { projectId },
      orderBy: { createdAt: 'desc' },
      include: { comments: { orderBy: { id: 'asc' }, omit: { threadId: true } } },
      omit: { projectId: true },
    });
    return threads.map((thread) => ({ ...thread, pin: pinSchema.nullable().parse(thread.pin) }));
  }),

  /** Counts up whenever the list may have changed, and at its start. */
  watch: projectProcedure.subscription(async function* ({
    ctx,
    input,
    signal = new AbortController().signal,
  }) {
    for (let turn = 0; !signal.aborted; turn++) {
      const news = ctx.commentNews.next(input.projectId, LOOK_AGAIN_MS, signal);
      yield turn;
      await news;
    }
  }),

  start: changeProcedure
    .input(z.object({ pin: pinSchema.optional(), text: commentTextSchema }))
    .mutation(async ({ ctx: { database, user }, input: { projectId, pin, text } }) => {
      await requireRoom(database, projectId);
      const first = { text, authorId: user.id, authorName: user.name };
      const { id } = await database.thread.create({
        data: { projectId, pin, authorId: user.id, comments: { create: first } },
      });
      return { threadId: id };
    }),

  /** It opens a resolved thread again, where it would otherwise go unseen. */
  reply: threadProcedure
    .input(z.object({ text: commentTextSchema }))
    .mutation(async ({ ctx: { database, user }, input: { projectId, threadId, text } }) => {
      await requireRoom(database, projectId);
      const comment = { text, authorId: user.id, authorName: user.name };
      await database.thread.update({
        where: { id: threadId },
        data: { resolvedBy: null, comments: { create: comment } },
      });
    }),

  resolve: threadProcedure
    .input(z.object({ isResolved: z.boolean().default(true) }))
    .mutation(async ({ ctx: { database, user, role, thread }, input: { isResolved } }) => {
      if (thread.authorId !== user.id && !isAtLeast(role, 'engineer')) {
        throw forbidden('Only an engineer can do this, or whoever started the thread.');
      }
      await database.thread.update({
        where: { id: thread.id },
        data: { resolvedBy: isResolved ? user.name : null },
      });
    }),

  /** A thread goes with its last comment. */
  remove: threadProcedure
    .input(z.object({ commentId: z.int32() }))
    .mutation(async ({ ctx: { database, user, role }, input: { threadId, commentId } }) => {
      const where = { id: commentId, threadId };
      const comment = await database.comment.findFirst({ where });
      if (comment && comment.authorId !== user.id && role !== 'admin') {
        throw forbidden('Only its author or an admin can delete a comment.');
      }
      await database.comment.deleteMany({ where });
      await database.thread.deleteMany({ where: { id: threadId, comments: { none: {} } } });
    }),
});
