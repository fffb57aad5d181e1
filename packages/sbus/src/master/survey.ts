import { formatTimestamp } from '../commands/clock';
import type { Status } from '../commands/status';
import type { Product } from '../product';
import type { ProgramInfo } from '../program-info';
import { NoAnswerError, RefusedError } from './errors';
import type { Master } from './master';

/** What a controller says of itself. What it does not tell is null. */
export interface Survey {
  type: string | null;
  firmware: string | null;
  status: Status | null;
  clock: string | null;
  program: ProgramInfo | null;
  product: Product | null;
}

/**
 * Fails only if the controller is silent from the start. Small stations, such as energy meters, meet
 * what they do not know with silence, so that ends the survey.
 */
export async function survey(master: Master): Promise<Survey> {
  let hasAnswered = false;
  let isSilent = false;
  async function ifTold<Value>(ask: () => Promise<Value | undefined>): Promise<Value | null> {
    try {
      return isSilent ? null : ((await ask()) ?? null);
    } catch (error) {
      isSilent = hasAnswered && error instanceof NoAnswerError;
      if (isSilent || error instanceof RefusedError) return null;
      throw error;
    } finally {
      hasAnswered = true;
    }
  }

  const identity = await ifTold(() => master.readIdentity());
  const status = await ifTold(() => master.readStatus());
  const clock = await ifTold(async () => formatTimestamp(await master.readClock()));
  const program = await ifTold(() => master.readProgramInfo());
  return {
    type: identity?.type ?? null,
    firmware: identity?.firmware ?? null,
    status,
    clock,
    program: program && Object.keys(program).length > 0 ? program : null,
    product: await ifTold(() => master.readProduct()),
  };
}
