import { createHash } from 'node:crypto';
import { type ProgramMarks, programMarksSchema } from '@pcd/link';
import { InputError } from '@pcd/model';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { Prisma } from '../database/generated/client';
import { loadSnapshot } from '../documents/document-store';
import { type Caller, commandDevice } from './command-device';
import type { DeviceKey, Route } from './reach';

/** A program that we did not build, to which a device without its source may give its names. */
export interface ForeignClaim extends Pick<ProgramMarks, 'programName' | 'downloadedAt'> {
  /** What the gateway calls the program while the controller has it. */
  buildId: string;
  register: null;
  /** Empty for a virtual PCD, which tells its build by itself. */
  programCrc: string;
  linkedAt: string | null;
}

/** It has no register that we know, so its CRC alone tells it from another. */
export async function readForeignClaim(
  caller: Caller,
  device: DeviceKey,
  route: Route,
): Promise<ForeignClaim> {
  if (route.controller.kind !== 'target')
    throw new InputError('Lead this device to the plant first, in its online settings.');
  const { buildId, programCrc, programName, downloadedAt, linkedAt } = programMarksSchema.parse(
    await commandDevice(caller, device, { type: 'readProgramMarks', register: 0 }, { route }),
  );
  const about = { register: null, programName, downloadedAt, linkedAt: linkedAt ?? null };
  if (buildId) return { ...about, buildId, programCrc: '' };
  if (!programCrc)
    throw new InputError('This controller does not tell the CRC of a program, so use addresses.');
  if (linkedAt === undefined)
    throw new InputError('Update the gateway: this one cannot know a program by its CRC alone.');
  const hash = createHash('sha256').update(`program with the CRC ${programCrc}`).digest('hex');
  return { ...about, buildId: hash, programCrc };
}

/** Stores the device's present names as a build without an image, which live views take like any other. */
export async function storeNames(
  { database, workers, user }: Caller,
  { projectId, deviceId }: DeviceKey,
  buildId: string,
): Promise<number> {
  const draft = MAIN_DRAFT;
  const snapshot = await loadSnapshot(database, { projectId, draft });
  const watchable = await workers.inTurn((run) => run('listNames', { snapshot, deviceId }));
  const { revision } = snapshot;
  // Nothing tells what the program writes, so a real PCD refuses every override.
  const newest = {
    draft,
    revision,
    watchable,
    written: Prisma.DbNull,
    authorId: user.id,
    builtAt: new Date(),
  };
  const key = { projectId, deviceId, buildId };
  await database.build.upsert({
    where: { projectId_deviceId_buildId: key },
    create: { ...key, ...newest, image: new Uint8Array() },
    update: newest,
    select: { buildId: true },
  });
  return watchable.length;
}
