import {
  addressValuesSchema,
  historySchema,
  localTimeSchema,
  MAX_TRANSFERRED_VALUES,
} from '@pcd/link';
import { addressesIn, idSchema, InputError, parseRanges } from '@pcd/model';
import { z } from 'zod';
import { COMMANDS } from '../accounts/roles';
import { deviceProcedure } from '../projects/device-procedure';
import { router } from '../trpc';
import { buildIdRegisterOf } from './build-id-register';
import { commandDevice, surveyDevice } from './command-device';

/** The online configurator, and data transfer. */
export const configuratorRouter = router({
  survey: deviceProcedure.query(({ ctx, input }) => surveyDevice(ctx, input)),

  history: deviceProcedure.query(async ({ ctx, input }) =>
    historySchema.parse(await commandDevice(ctx, input, { type: 'readHistory' })),
  ),

  /** Without a time, to the gateway's local time. */
  setClock: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ time: localTimeSchema.nullable().default(null) }))
    .mutation(async ({ ctx, input }) => {
      await commandDevice(ctx, input, { type: 'setClock', time: input.time });
    }),

  /** A mutation only so that long ranges travel in the body. */
  readValues: deviceProcedure
    .input(z.object({ ranges: z.string().max(1_000_000) }))
    .mutation(async ({ ctx, input }) => {
      const ranges = parseRanges(input.ranges);
      if (
        ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0) > MAX_TRANSFERRED_VALUES
      ) {
        throw new InputError(`At most ${MAX_TRANSFERRED_VALUES} values can be read at once.`);
      }
      const addresses = ranges.flatMap(addressesIn);
      return addressValuesSchema.parse(
        await commandDevice(ctx, input, { type: 'readValues', addresses }),
      );
    }),

  /** The register with the build id is left out, or the controller would pass for another build. */
  writeValues: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ values: addressValuesSchema, forBuild: idSchema.optional() }))
    .mutation(async ({ ctx, input }) => {
      const spared = await buildIdRegisterOf(ctx.database, input);
      const values = input.values.filter(
        ({ address: { medium, number } }) => medium !== 'R' || number !== spared,
      );
      const action = { type: 'writeValues', values } as const;
      const { forBuild: buildId } = input;
      await commandDevice(ctx, input, buildId ? { type: 'forBuild', buildId, action } : action);
      return { written: values.length };
    }),
});
