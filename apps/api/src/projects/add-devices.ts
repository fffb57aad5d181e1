import { randomUUID } from 'node:crypto';
import { type AddressTable, copyDevice, emptyAddressTable, type ProjectContent } from '@pcd/model';
import { addContent, documentsOf, MAIN_DRAFT } from '@pcd/model/documents';
import { saveAddresses } from '../builds/address-tables';
import { loadSnapshot } from '../documents/document-store';
import type { Services } from '../services';

export interface AddedDevices {
  deviceIds: string[];
  /** Common files that the project already had with another text, and has kept. */
  differingFiles: string[];
}

/** Adds a copy of each of the source's devices to a project, as one commit. */
export async function addDevices(
  { database, rooms, workers }: Services,
  { projectId, authorId }: { projectId: string; authorId: string },
  source: { project: ProjectContent; addresses: Map<string, AddressTable> },
): Promise<AddedDevices> {
  const key = { projectId, draft: MAIN_DRAFT };
  const target = await workers.inTurn(async (run) =>
    run('readProject', await loadSnapshot(database, key)),
  );

  const copies = source.project.devices.map((device) => {
    const addresses = source.addresses.get(device.id) ?? emptyAddressTable();
    const copy = copyDevice({ project: source.project, device, addresses }, target, randomUUID);
    // The next copy must see this one's name and common files.
    target.devices.push(copy.device);
    target.commonFiles.push(...copy.commonFiles);
    return copy;
  });
  const added = {
    devices: copies.map(({ device }) => device),
    commonFiles: copies.flatMap(({ commonFiles }) => commonFiles),
  };

  // The addresses come first, so that no build can find a device without them.
  for (const { device, addresses } of copies) {
    await saveAddresses(database, { ...key, deviceId: device.id }, addresses);
  }
  await rooms.edit(key, { documents: documentsOf(added), authorId }, (open) =>
    addContent(open, added),
  );
  return {
    deviceIds: added.devices.map(({ id }) => id),
    differingFiles: [...new Set(copies.flatMap(({ differingFiles }) => differingFiles))],
  };
}
