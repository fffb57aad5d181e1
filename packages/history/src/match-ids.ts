import type { Device } from '@pcd/model';
import { byId, type Contents } from './contents';

/**
 * Gives things the ids of their namesakes in `model`, where their own are unknown there. A folder
 * that was written by hand has other ids than the same project on a server.
 */
export function withIdsOf(model: Contents, contents: Contents): Contents {
  const deviceIds = matchedIds(model.devices, contents.devices, ({ name }) => name);
  const deviceIdOf = (id: string): string => deviceIds.get(id) ?? id;
  const placed = (
    project: Contents,
    idOf: (id: string) => string,
  ): { id: string; path: string }[] =>
    [{ id: '', files: project.commonFiles }, ...project.devices].flatMap((owner) =>
      owner.files.map(({ id, name }) => ({ id, path: `${idOf(owner.id)}/${name}` })),
    );
  const fileIds = matchedIds(
    placed(model, String),
    placed(contents, deviceIdOf),
    ({ path }) => path,
  );
  const fileIdOf = (id: string): string => fileIds.get(id) ?? id;
  const models = byId(model.devices);

  function matched(device: Device): Device {
    const id = deviceIdOf(device.id);
    const rows = device.symbols.map((row) => ({ ...row, fileId: fileIdOf(row.fileId) }));
    const rowIds = matchedIds(
      models.get(id)?.symbols ?? [],
      rows,
      (row) => `${row.fileId}/${row.name}`,
    );
    return {
      ...device,
      id,
      sharedFileIds: device.sharedFileIds?.map(fileIdOf).sort(),
      files: renumbered(device.files, fileIds),
      symbols: renumbered(rows, rowIds),
    };
  }

  const attachments = contents.attachments.map((attachment) => ({
    ...attachment,
    deviceId: attachment.deviceId && deviceIdOf(attachment.deviceId),
  }));
  const attachmentIds = matchedIds(
    model.attachments,
    attachments,
    (each) => `${each.deviceId}/${each.name}`,
  );
  return {
    devices: contents.devices.map(matched),
    commonFiles: renumbered(contents.commonFiles, fileIds),
    attachments: renumbered(attachments, attachmentIds),
  };
}

function matchedIds<Row extends { id: string }>(
  models: Row[],
  rows: Row[],
  nameOf: (row: Row) => string,
): Map<string, string> {
  const [known, used] = [byId(models), byId(rows)];
  const free = new Map(
    models.filter(({ id }) => !used.has(id)).map((row) => [nameOf(row).toLowerCase(), row.id]),
  );
  const ids = new Map<string, string>();
  for (const row of rows.filter(({ id }) => !known.has(id))) {
    const name = nameOf(row).toLowerCase();
    const id = free.get(name);
    if (id && free.delete(name)) ids.set(row.id, id);
  }
  return ids;
}

function renumbered<Row extends { id: string }>(rows: Row[], ids: Map<string, string>): Row[] {
  return rows.map((row) => ({ ...row, id: ids.get(row.id) ?? row.id }));
}
