import type { ControllerSurvey, DownloadOptions, Shipment } from '@pcd/link';
import { makeBackup } from '../backups/backups';
import type { Build } from '../database/generated/client';
import type { Services } from '../services';

/** What is in the controller, if it is a build of the same device. */
export function loadedBuild(
  { database }: Services,
  { projectId, deviceId }: Pick<Build, 'projectId' | 'deviceId'>,
  { program }: ControllerSurvey,
): Promise<Pick<Build, 'image' | 'standIns'> | null> {
  const buildId = program?.['ProgramID'] ?? '';
  return database.build.findUnique({
    where: { projectId_deviceId_buildId: { projectId, deviceId, buildId } },
    select: { image: true, standIns: true },
  });
}

export async function loadedImage(
  services: Services,
  build: Build,
  found: ControllerSurvey,
): Promise<Uint8Array | undefined> {
  return (await loadedBuild(services, build, found))?.image;
}

/** Without an old image to compare with, the whole program is sent. */
export async function packShipment(
  services: Services,
  build: Build,
  wanted: DownloadOptions,
  old?: Uint8Array,
): Promise<Shipment> {
  const { projectId, deviceId, buildId, image: next } = build;
  const { deviceName, program } = await services.workers.inTurn((run) =>
    run('packProgram', { old, next }),
  );
  const backup = wanted.storeSource
    ? await makeBackup(services, { projectId, deviceId, withAttachments: false, at: build })
    : undefined;
  return {
    deviceName,
    buildId,
    program: Buffer.from(program).toString('base64'),
    source: backup ? Buffer.from(backup.zip).toString('base64') : null,
    options: { ...wanted, changedBlocks: old !== undefined },
  };
}
