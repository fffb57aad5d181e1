import { randomUUID } from 'node:crypto';
import {
  type AddressTable,
  type Attachment,
  copyDevice,
  emptyAddressTable,
  type GivenName,
  type ProjectContent,
} from '@pcd/model';
import {
  addAttachment,
  addContent,
  documentsOf,
  MAIN_DRAFT,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import { saveAddresses } from '../builds/address-tables';
import { loadSnapshot } from '../documents/document-store';
import type { Services } from '../services';

export interface AddedDevices {
  deviceIds: string[];
  names: GivenName[];
  /** Common files that the project already had with another text, and has kept. */
  differingFiles: string[];
}

interface DeviceSource {
  project: ProjectContent;
  addresses: Map<string, AddressTable>;
  /** The target must have their contents already. */
  attachments: Omit<Attachment, 'id'>[];
}

/** Adds a copy of each of the source's devices to a project, as one commit. */
export async function addDevices(
  { database, rooms, workers }: Services,
  { projectId, authorId }: { projectId: string; authorId: string },
  source: DeviceSource,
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
    const attachments = source.attachments
      .filter(({ deviceId }) => deviceId === device.id)
      .map((entry) => ({ ...entry, id: randomUUID(), deviceId: copy.device.id }));
    return { ...copy, attachments, name: { wanted: device.name, given: copy.device.name } };
  });
  const added = {
    devices: copies.map(({ device }) => device),
    commonFiles: copies.flatMap(({ commonFiles }) => commonFiles),
  };

  // The addresses come first, so that no build can find a device without them.
  for (const { device, addresses } of copies) {
    await saveAddresses(database, { ...key, deviceId: device.id }, addresses);
  }
  await rooms.edit(key, { documents: documentsOf(added), authorId }, (open) => {
    addContent(open, added);
    const tree = open(TREE_DOCUMENT);
    tree.transact(() => {
      for (const entry of copies.flatMap(({ attachments }) => attachments))
        addAttachment(tree, entry);
    });
  });
  return {
    deviceIds: added.devices.map(({ id }) => id),
    names: copies.map(({ name }) => name),
    differingFiles: [...new Set(copies.flatMap(({ differingFiles }) => differingFiles))],
  };
}
