import { logPeriodSchema, MAX_LOGGED_VALUES } from '@pcd/link';
import { addressSchema, idSchema, watchRowSchema } from '@pcd/model';
import { z } from 'zod';
import { reach } from '../online/reach';
import { deviceProcedure } from '../projects/device-procedure';
import { projectProcedure, projectProcedureFor, router } from '../trpc';
import { historyOf } from './history';
import { startLog, stopLogs } from './logs';
import { recordedTest } from './recorded-test';
import { longestRecording } from './recording';
import { keptMs } from './retention';
import { extentOf, stretchSchema } from './samples';

const MAX_LISTED = 100;
const MAX_PENS = 16;

const windowSchema = z.object({ fileId: idSchema });

export const logsRouter = router({
  /** Of one watch window: those that run, and then the newest. */
  list: projectProcedure
    .input(windowSchema)
    .query(async ({ ctx, input: { projectId, fileId } }) => {
      const logs = await ctx.database.valueLog.findMany({
        where: { projectId, fileId },
        orderBy: [{ stoppedAt: { sort: 'desc', nulls: 'first' } }, { startedAt: 'desc' }],
        take: MAX_LISTED,
      });
      const keys = new Map<string, string | undefined>();
      const listed = [];
      for (const log of logs) {
        const { id, deviceId, site, addresses, periodMs, authorName } = log;
        if (!keys.has(deviceId))
          keys.set(deviceId, (await reach(ctx, log).catch(() => undefined))?.key);
        listed.push({
          ...{ id, deviceId, site, periodMs, authorName },
          addresses: log.stoppedAt ? [] : addresses,
          count: addresses.length,
          isRunning: !log.stoppedAt,
          /** Otherwise the device leads to another controller now, and the log does not show. */
          isOfDevice: keys.get(deviceId) === log.controllerKey,
          keptMs: keptMs(log),
          extent: await extentOf(ctx.database, id),
        });
      }
      return listed;
    }),

  start: deviceProcedure
    .meta({ role: 'engineer' })
    .input(
      windowSchema.extend({
        addresses: z
          .array(addressSchema)
          .max(MAX_LOGGED_VALUES, `A log holds at most ${MAX_LOGGED_VALUES} values of a device`),
        periodMs: logPeriodSchema,
        buildId: idSchema.nullable(),
      }),
    )
    .mutation(({ ctx, input }) => startLog(ctx, input)),

  /** A gateway that is cut off logs on until it hears of this, and all of that is stored. */
  stop: projectProcedureFor('engineer')
    .input(windowSchema)
    .mutation(({ ctx, input: { projectId, fileId } }) => stopLogs(ctx, { projectId, fileId })),

  remove: projectProcedureFor('engineer')
    .input(z.object({ logId: z.uuid() }))
    .mutation(async ({ ctx, input: { projectId, logId: id } }) => {
      await stopLogs(ctx, { projectId, id });
      await ctx.database.valueLog.deleteMany({ where: { projectId, id } });
    }),

  history: deviceProcedure
    .input(stretchSchema)
    .input(
      z.object({
        pens: z
          .array(watchRowSchema.pick({ target: true, format: true }))
          .min(1)
          .max(MAX_PENS),
      }),
    )
    .query(({ ctx, input }) => historyOf(ctx, input, input.pens)),

  /** The text of a test file. */
  asTest: deviceProcedure
    .input(stretchSchema)
    .query(async ({ ctx, input }) => recordedTest(await longestRecording(ctx, input))),
});
