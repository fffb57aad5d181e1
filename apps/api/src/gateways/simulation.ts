import { log } from '../host/log';
import { repeat } from '../host/repeat';
import { endsWithin } from '../host/under-way';
import type { Site } from '../http/site';
import { LOCAL_GATEWAY } from '../logs/log-link';
import { superviseLocalAgent } from './local-agent';
import { SimulationCopy } from './simulation-copy';

const COPY_EVERY_MS = 2000;
const COPY_WAIT_MS = 2000;
const COMPLAINT = 'The simulation could not be copied to the database';

/** Carries on with the built-in simulation where its last host left it. Returns how to stop. */
export async function hostSimulation(
  { services: { database, gateways }, localGatewayKey }: Site,
  url: string,
  folder: string,
): Promise<() => Promise<void>> {
  const copy = new SimulationCopy(database, folder);
  await copy.takeOver();

  const updateNow = (): Promise<unknown> =>
    endsWithin(COPY_WAIT_MS, copy.update()).catch((err: unknown) => log.warn({ err }, COMPLAINT));
  gateways.directLink(LOCAL_GATEWAY).afterDownload = updateNow;
  const stopCopying = repeat(COPY_EVERY_MS, () => copy.update(), COMPLAINT);
  const stopAgent = superviseLocalAgent(url, localGatewayKey, folder);
  return async () => {
    void stopCopying();
    await stopAgent();
    await updateNow();
  };
}
