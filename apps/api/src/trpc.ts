import { idSchema, InputError, type MemberRole, type Role } from '@pcd/model';
import { initTRPC, TRPCError } from '@trpc/server';
import { z } from 'zod';
import { type Credential, userOf } from './accounts/credentials';
import { EDITS, enterOrganisation, enterProject, forbidden, type Needs } from './accounts/roles';
import { log } from './host/log';
import { procedureDurations } from './monitoring/metrics';
import type { Services } from './services';

export { notFound } from './accounts/roles';

export interface Context extends Services {
  credential: Credential | undefined;
  /** Throws if the request is a command that has come late, or for the second time. */
  requireFresh?(): Promise<void>;
}

const trpc = initTRPC
  .context<Context>()
  .meta<Needs>()
  .create({
    isDev: false,
    errorFormatter: ({ shape, error }) => ({ ...shape, message: messageFor(error) }),
  });

function messageFor({ cause, code, message }: TRPCError): string {
  // No middleware sees what a subscription throws once it runs.
  if (cause instanceof InputError) return cause.message;
  if (code === 'INTERNAL_SERVER_ERROR') return 'The server failed. Its log says why.';
  if (cause instanceof z.ZodError)
    return cause.issues.map((issue) => `${issue.message}.`).join(' ');
  return message;
}

export const { router } = trpc;

export const openProcedure = trpc.procedure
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

export const userProcedure = openProcedure.use(async ({ ctx, next }) => {
  const user = await userOf(ctx.database, ctx.credential);
  if (!user) throw new TRPCError({ code: 'UNAUTHORIZED', message: 'Sign in first.' });
  return next({ ctx: { user } });
});

/** For what a stolen token could use to outlive its revocation. */
export const sessionProcedure = userProcedure.use(({ ctx, next }) => {
  if (ctx.credential && 'tokenHash' in ctx.credential)
    throw forbidden('An API token cannot do this. Sign in with a browser.');
  return next();
});

/** This and `projectProcedure` need a viewer, unless `.meta()` states other needs. */
export const organisationProcedure = userProcedure
  .input(z.object({ organisationId: idSchema }))
  .use(async ({ ctx: { database, user }, input, meta, next }) => {
    const role = await enterOrganisation(database, user.id, input.organisationId, meta);
    return next({ ctx: { role } });
  });

export const projectProcedure = userProcedure
  .input(z.object({ projectId: idSchema }))
  .use(async ({ ctx: { database, user }, input, meta, next }) => {
    const { role } = await enterProject(database, user.id, input.projectId, meta);
    return next({ ctx: { role } });
  });

export function organisationProcedureFor(role: MemberRole): typeof organisationProcedure {
  return organisationProcedure.meta({ role });
}

export function projectProcedureFor(role: Role): typeof projectProcedure {
  return projectProcedure.meta({ role });
}

/** For an engineer, in a project that is not marked read-only. */
export const editProcedure = projectProcedure.meta(EDITS);
