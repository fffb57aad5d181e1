import { isDeepStrictEqual } from 'node:util';
import { addressValueSchema, overrideSpanSchema } from '@pcd/link';
import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { COMMANDS } from '../accounts/roles';
import { buildProcedure } from '../builds/builds-router';
import { reach, type Route } from '../online/reach';
import { deviceProcedure } from '../projects/device-procedure';
import type { Services } from '../services';
import { router } from '../trpc';
import { placeOf, readAudit } from './audit';
import { moveControl, readControl, TAKE_OVER_AFTER_MS } from './control';
import { beginOverride, readOverrides, retimeOverride } from './overrides';

/** For what nobody announces: a lapse, an expiry, or other online settings. */
const LOOK_AGAIN_MS = 2000;

interface Person {
  id: string;
  name: string;
}

export interface SafetyState {
  holder: Person | null;
  asker: (Person & { mayTakeOver: boolean }) | null;
  overrides: { id: string; address: string; value: number; owner: string; expiresAt: string }[];
  /** Changes when the audit trail has grown. */
  lastRecord: string;
}

async function readState(services: Services, route: Route): Promise<SafetyState> {
  const { database } = services;
  const overrides = await readOverrides(services, route);
  const control = await readControl(database, route.key);
  const { askerId, askerName, askedAt } = control ?? {};
  const last = await database.commandRecord.findFirst({
    where: { controllerKey: route.key },
    orderBy: { id: 'desc' },
    select: { id: true, outcome: true },
  });
  const mayTakeOver = Date.now() - Number(askedAt) >= TAKE_OVER_AFTER_MS;
  return {
    holder: control ? { id: control.holderId, name: control.holderName } : null,
    asker: askerId && askerName ? { id: askerId, name: askerName, mayTakeOver } : null,
    overrides: overrides.map(({ id, address, value, ownerName, expiresAt }) => ({
      ...{ id, address, value, owner: ownerName },
      expiresAt: expiresAt.toISOString(),
    })),
    lastRecord: last ? `${last.id} ${last.outcome}` : '',
  };
}

export const safetyRouter = router({
  watch: deviceProcedure.subscription(async function* ({
    ctx,
    input,
    signal = new AbortController().signal,
  }) {
    for (let last: SafetyState | undefined; !signal.aborted;) {
      const route = await reach(ctx, input);
      const news = ctx.safetyNews.next(route.key, LOOK_AGAIN_MS, signal);
      const state = await readState(ctx, route);
      if (!isDeepStrictEqual(state, last)) yield (last = state);
      await news;
    }
  }),

  moveControl: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ move: z.enum(['take', 'ask', 'handOver', 'keep', 'release']) }))
    .mutation(async ({ ctx, input }) =>
      moveControl(ctx, placeOf(input, await reach(ctx, input)), input.move),
    ),

  override: buildProcedure
    .meta(COMMANDS)
    .input(z.object({ ...addressValueSchema.shape, forMs: overrideSpanSchema }))
    .mutation(({ ctx, input }) => beginOverride(ctx, ctx.build, input)),

  /** A time of 0 ends it. */
  retimeOverride: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ overrideId: idSchema, forMs: overrideSpanSchema.or(z.literal(0)) }))
    .mutation(({ ctx, input }) => retimeOverride(ctx, input, input)),

  audit: deviceProcedure
    .input(z.object({ cursor: z.int32().nullish() }))
    .query(async ({ ctx, input }) => {
      const route = await reach(ctx, input);
      await readOverrides(ctx, route);
      return readAudit(ctx.database, placeOf(input, route), input.cursor);
    }),
});
