import type { ControllerSurvey, DownloadOptions, Shipment } from '@pcd/link';
import { makeBackup } from '../backups/backups';
import type { Build } from '../database/generated/client';
import type { Services } from '../services';

/** The image in the controller, if it is a build of the same device. */
export async function loadedImage(
  { database }: Services,
  { projectId, deviceId }: Build,
  { program }: ControllerSurvey,
): Promise<Uint8Array | undefined> {
  const buildId = program?.['ProgramID'] ?? '';
  const loaded = await database.build.findUnique({
    where: { projectId_deviceId_buildId: { projectId, deviceId, buildId } },
    select: { image: true },
  });
  return loaded?.image;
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
