import {
  changesController,
  changesSchema,
  type Command,
  type ControllerSurvey,
  surveySchema,
} from '@pcd/link';
import { requireCommander } from '../accounts/commanding';
import { errorMessage } from '../host/system-error';
import { placeOf, record } from '../safety/audit';
import { requireControl } from '../safety/control';
import { summarise, type Summary } from '../safety/summary';
import type { Services } from '../services';
import { type DeviceKey, reach, type Route } from './reach';

export interface Caller extends Services {
  user: { id: string; name: string };
}

interface Options {
  /** For a caller that has made its checks on this route, which may have changed since. */
  route?: Route | undefined;
  /** In place of what the audit trail would say. */
  summary?: Summary;
}

/** The one way in which a user's command reaches a controller. Gives the gateway's answer. */
export async function commandDevice(
  caller: Caller,
  device: DeviceKey,
  command: Command,
  options: Options = {},
): Promise<unknown> {
  const { database, user } = caller;
  const route = options.route ?? (await reach(caller, device));
  const { gateway, controller } = route;
  if (!changesController(command)) return gateway.command(controller, command);

  // The device may have been led elsewhere since the procedure's own check.
  await requireCommander(caller, device, route);
  const place = placeOf(device, route);
  await requireControl(caller, place);
  const summary = options.summary ?? summarise(command);
  // What cannot be recorded is not sent.
  const where = { id: await record(database, place, user, { ...summary, outcome: 'sent' }) };
  try {
    const answer = await gateway.command(controller, command);
    const { data: found } = changesSchema.safeParse(answer);
    await database.commandRecord.update({ where, data: { outcome: 'done', ...found } });
    return answer;
  } catch (cause) {
    const error = errorMessage(cause);
    await database.commandRecord.update({ where, data: { outcome: 'failed', error } });
    throw cause;
  } finally {
    caller.safetyNews.announce(place.controllerKey);
  }
}

export async function surveyDevice(
  caller: Caller,
  device: DeviceKey,
  route?: Route,
): Promise<ControllerSurvey> {
  return surveySchema.parse(await commandDevice(caller, device, { type: 'survey' }, { route }));
}
