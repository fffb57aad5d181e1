import { isSame, type ProjectFile, readOnlyError, type SymbolRow } from '@pcd/model';
import { byId, type Contents } from './contents';

/** Throws if a device or file that is marked read-only would change. A file's symbols are part of it. */
export function refuseMarked(present: Contents, wanted: Contents): void {
  const devices = byId(wanted.devices);
  for (const device of present.devices) {
    if (device.readOnly && !isSame(device, devices.get(device.id)))
      throw readOnlyError(device.name);
  }
  const files = wholeFiles(wanted);
  for (const [id, file] of wholeFiles(present)) {
    if (file.readOnly && !isSame(file, files.get(id))) throw readOnlyError(file.name);
  }
}

type WholeFile = ProjectFile & { ownerId: string; symbols: SymbolRow[] };

function wholeFiles({ commonFiles, devices }: Contents): Map<string, WholeFile> {
  const whole = new Map<string, WholeFile>();
  for (const owner of [{ id: '', files: commonFiles, symbols: [] }, ...devices]) {
    for (const file of owner.files) whole.set(file.id, { ...file, ownerId: owner.id, symbols: [] });
    for (const row of owner.symbols) whole.get(row.fileId)?.symbols.push(row);
  }
  return whole;
}
