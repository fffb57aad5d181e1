import { type ProgramMarks, programMarksSchema } from '@pcd/link';
import { InputError } from '@pcd/model';
import { isWithoutSource } from '../builds/without-source';
import { Cables } from '../gateways/cables';
import { sendBuildsOf, sendConfirmedBuilds } from '../gateways/confirmed-builds';
import { placeOf, record } from '../safety/audit';
import { buildIdRegisterOf } from './build-id-register';
import { type Caller, commandDevice } from './command-device';
import { type ForeignClaim, readForeignClaim, storeNames } from './foreign-program';
import { requireNoOtherHolder } from './online-settings';
import { type DeviceKey, reach, type Route } from './reach';

const WORD_DIGITS = 8;

/** What a real controller says of its program, and the build of this device that it claims to be. */
export interface Claim extends Pick<ProgramMarks, 'programName' | 'downloadedAt'> {
  buildId: string;
  builtAt: Date;
  register: number;
  programCrc: string;
}

/** Throws the reason if there is nothing that an engineer could confirm. */
export async function readClaim(
  caller: Caller,
  device: DeviceKey,
  route: Route,
): Promise<Claim | ForeignClaim> {
  if (await isWithoutSource(caller, device)) return readForeignClaim(caller, device, route);
  const register = await buildIdRegisterOf(caller.database, device);
  if (register === undefined) throw new InputError('This device has not been built yet.');
  const { buildId, isRunning, word, programCrc, programName, downloadedAt } =
    programMarksSchema.parse(
      await commandDevice(caller, device, { type: 'readProgramMarks', register }, { route }),
    );
  if (buildId) throw new InputError('This is a virtual PCD, which tells its build by itself.');
  if (!programCrc)
    throw new InputError('This controller does not tell the CRC of its program, so use addresses.');
  // A program that has not run yet leaves the former program's id in the register.
  if (!isRunning) throw new InputError('The controller must be in run to show its build.');

  const digits = word === null ? null : (word >>> 0).toString(16).padStart(WORD_DIGITS, '0');
  const [build, ...others] = digits
    ? await caller.database.build.findMany({
        where: { ...device, buildId: { startsWith: digits } },
        select: { buildId: true, builtAt: true },
      })
    : [];
  if (!build || others.length > 0)
    throw new InputError(`R ${register} of the controller names no build of this device.`);
  return { programName, downloadedAt, ...build, register, programCrc };
}

/** The engineer vouches for what they were shown, which must still be so. */
export async function confirmProgram(
  caller: Caller,
  device: DeviceKey,
  shown: Pick<Claim, 'buildId' | 'programCrc'>,
): Promise<void> {
  const { database, gateways, user } = caller;
  await requireNoOtherHolder(caller, device);
  const route = await reach(caller, device);
  const { buildId, register, programCrc } = await readClaim(caller, device, route);
  if (buildId !== shown.buildId || programCrc !== shown.programCrc)
    throw new InputError('The program in the controller has changed meanwhile. Read it again.');

  const names = register === null ? await storeNames(caller, device, buildId) : undefined;
  const where = { projectId_deviceId: device };
  const program = { buildId, register, programCrc };
  if (programCrc) {
    await database.confirmedProgram.upsert({
      where,
      create: { ...device, ...program },
      update: program,
    });
  }
  const build = `build ${buildId.slice(0, WORD_DIGITS)}`;
  const subject = programCrc ? `the program with CRC ${programCrc}` : build;
  const summary =
    names === undefined
      ? `Confirm ${subject} as ${build}`
      : `Confirm ${names} names for ${subject}`;
  await record(database, placeOf(device, route), user, { summary, outcome: 'done' });
  caller.safetyNews.announce(route.key);

  if (Cables.isKey(route.key))
    await sendBuildsOf(database, [{ ...device, target: route.controller.id }], route.gateway);
  const { gatewayId } = (await database.onlineSettings.findUnique({ where })) ?? {};
  if (gatewayId) await sendConfirmedBuilds(database, gateways.get(gatewayId));
}
