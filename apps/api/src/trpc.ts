import { idSchema, InputError } from '@pcd/model';
import { initTRPC, TRPCError } from '@trpc/server';
import { z } from 'zod';
import { mayOpenProject } from './accounts/membership';
import { log } from './host/log';
import { procedureDurations } from './monitoring/metrics';
import type { Services } from './services';

export interface Context extends Services {
  userId: string | undefined;
  /** Throws if the request is a command that has come late, or for the second time. */
  requireFresh?(): void;
}

/** Who may call a procedure. Each builder below states and enforces its own. */
export interface Meta {
  access: 'anyone' | 'user' | 'organisation' | 'project';
}

const trpc = initTRPC
  .context<Context>()
  .meta<Meta>()
  .create({
    isDev: false,
    errorFormatter: ({ shape, error }) => ({ ...shape, message: messageFor(error) }),
  });

function messageFor({ cause, code, message }: TRPCError): string {
  if (code === 'INTERNAL_SERVER_ERROR') return 'The server failed. Its log says why.';
  if (cause instanceof z.ZodError)
    return cause.issues.map((issue) => `${issue.message}.`).join(' ');
  return message;
}

export const { router } = trpc;

export const openProcedure = trpc.procedure
  .meta({ access: 'anyone' })
  .use(async ({ ctx, next, path }) => {
    const observe = procedureDurations.startTimer({ procedure: path });
    // A command goes on when its caller has left, and a shutdown must wait for it all the same.
    const result = await ctx.underWay.track(next());
    observe({ code: result.ok ? 'OK' : result.error.code });
    return result;
  })
  .use(async ({ next, path }) => {
    const result = await next();
    if (result.ok || result.error.code !== 'INTERNAL_SERVER_ERROR') return result;
    const { cause } = result.error;
    if (cause instanceof InputError) {
      throw new TRPCError({ code: 'UNPROCESSABLE_CONTENT', message: cause.message });
    }
    log.error({ err: cause, path }, 'A procedure failed');
    return result;
  });

export const userProcedure = openProcedure.meta({ access: 'user' }).use(async ({ ctx, next }) => {
  const user =
    ctx.userId &&
    (await ctx.database.user.findUnique({
      where: { id: ctx.userId },
      select: { id: true, name: true, email: true },
    }));
  if (!user) throw new TRPCError({ code: 'UNAUTHORIZED', message: 'Sign in first.' });
  return next({ ctx: { user } });
});

export const organisationProcedure = userProcedure
  .meta({ access: 'organisation' })
  .input(z.object({ organisationId: idSchema }))
  .use(async ({ ctx, input: { organisationId }, next }) => {
    const membership = await ctx.database.membership.findUnique({
      where: { organisationId_userId: { organisationId, userId: ctx.user.id } },
    });
    if (!membership) throw notFound('organisation');
    return next({ ctx: { role: membership.role } });
  });

export const projectProcedure = userProcedure
  .meta({ access: 'project' })
  .input(z.object({ projectId: idSchema }))
  .use(async ({ ctx, input, next }) => {
    if (!(await mayOpenProject(ctx.database, ctx.user.id, input.projectId))) {
      throw notFound('project');
    }
    return next();
  });

/** A stranger is not told whether the thing exists. */
export function notFound(thing: string): TRPCError {
  return new TRPCError({
    code: 'NOT_FOUND',
    message: `There is no such ${thing}, or you have no access to it.`,
  });
}
