import { type Device, freeName, idSchema, InputError, type ProjectFile } from '@pcd/model';
import { z } from 'zod';
import { byId, type Contents, filesOf } from './contents';

export const scopeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('project') }),
  z.object({ kind: z.enum(['device', 'file']), id: idSchema }),
]);
/** How much of a version is restored. */
export type Scope = z.infer<typeof scopeSchema>;

/** The present contents, with this much of them as it once was. */
export function withRestored(present: Contents, former: Contents, scope: Scope): Contents {
  if (scope.kind === 'project') return former;
  return (scope.kind === 'device' ? withDevice : withFile)(present, former, scope.id);
}

function withDevice(present: Contents, former: Contents, id: string): Contents {
  const device = byId(former.devices).get(id);
  if (!device) throw new InputError('That version does not have this device.');
  const { devices, commonFiles, attachments } = withoutFiles(present, device.files, id);
  const standing = byId(filesOf(present));
  const lacking = former.commonFiles.filter(
    (file) => device.sharedFileIds?.includes(file.id) && !standing.has(file.id),
  );
  return {
    devices: putIn(devices, device, former.devices),
    commonFiles: lacking.reduce(
      (files, file) => putIn(files, file, former.commonFiles),
      commonFiles,
    ),
    attachments: [
      ...attachments.filter(({ deviceId }) => deviceId !== id),
      ...former.attachments.filter(({ deviceId }) => deviceId === id),
    ],
  };
}

/** A file takes its rows of the symbol table along. */
function withFile(present: Contents, former: Contents, id: string): Contents {
  const file = byId(filesOf(former)).get(id);
  if (!file) throw new InputError('That version does not have this file.');
  const owner = former.devices.find(({ files }) => files.includes(file));
  const rest = withoutFiles(present, [file], owner?.id);
  if (!owner) return { ...rest, commonFiles: putIn(rest.commonFiles, file, former.commonFiles) };

  const device = byId(rest.devices).get(owner.id);
  if (!device) throw new InputError(`${owner.name} has been deleted. Restore the whole device.`);
  const rows = byId(owner.symbols.filter(({ fileId }) => fileId === id));
  const known = byId(device.symbols);
  const symbols = [
    ...device.symbols.flatMap((row) => rows.get(row.id) ?? (row.fileId === id ? [] : row)),
    ...[...rows.values()].filter((row) => !known.has(row.id)),
  ];
  const restored = { ...device, files: putIn(device.files, file, owner.files), symbols };
  return { ...rest, devices: rest.devices.map((each) => (each === device ? restored : each)) };
}

/** Takes files away from wherever they have been moved, except from `ownerId`. */
function withoutFiles(
  contents: Contents,
  files: ProjectFile[],
  ownerId: string | undefined,
): Contents {
  const gone = byId(files);
  const without = (device: Device): Device => ({
    ...device,
    files: device.files.filter(({ id }) => !gone.has(id)),
    symbols: device.symbols.filter(({ fileId }) => !gone.has(fileId)),
  });
  return {
    ...contents,
    devices: contents.devices.map((device) => (device.id === ownerId ? device : without(device))),
    commonFiles: contents.commonFiles.filter(({ id }) => ownerId === undefined || !gone.has(id)),
  };
}

/** It goes after what it followed among its `former` siblings. What has taken its name keeps that. */
function putIn<Row extends { id: string; name: string }>(
  rows: Row[],
  row: Row,
  former: Row[],
): Row[] {
  const taken = rows.filter(({ id }) => id !== row.id).map(({ name }) => name);
  const named = { ...row, name: freeName(row.name, taken) };
  const index = rows.findIndex(({ id }) => id === row.id);
  if (index >= 0) return rows.with(index, named);
  const earlier = byId(former.slice(0, former.indexOf(row)));
  return rows.toSpliced(rows.findLastIndex(({ id }) => earlier.has(id)) + 1, 0, named);
}
