import { freeName } from '@pcd/model';
import { idFromName } from '@pcd/model/folder';
import type { BinaryFile } from '@pcd/model/zip';
import { importPlant, isPlantFile } from '../map';
import { FileList } from './file-list';
import type { ImportedDevice, Surroundings } from './import-device';
import { importFile, isUnderstood } from './import-file';
import { endingOf } from './source-folder';

/** The maps among loose files that have no program. A `_Global.sy5` counts where there is no `.map`. */
export function plantFilesAmong(files: BinaryFile[]): BinaryFile[] {
  const found = files.filter(({ path }) => isPlantFile(path));
  const hasProgram = files.some(
    (file) =>
      isUnderstood(file) && !found.includes(file) && !/(\.5ww|_System\.sy5)$/i.test(file.path),
  );
  const maps = found.filter(({ path }) => endingOf(path) === 'map');
  return hasProgram ? [] : maps.length > 0 ? maps : found;
}

/** A device without its source for each map. A single one also gets the watch windows. */
export async function importPlants(
  { importing, common, takenNames }: Surroundings,
  maps: BinaryFile[],
  files: BinaryFile[],
): Promise<ImportedDevice[]> {
  const devices: ImportedDevice[] = [];
  for (const map of maps) {
    const { codePage } = importing.options;
    const plant = importing.attempt(map, () =>
      importPlant(map.bytes, { file: map.path, codePage }),
    );
    importing.finished(map);
    if (!plant) continue;
    const { device, warnings } = plant;
    for (const warning of warnings) importing.warnings.push(warning);
    importing.fates.set(map, 'converted');

    const name = freeName(device.name, takenNames);
    takenNames.push(name);
    const own = new FileList(name, common.folder);
    for (const { name: fileName, text } of device.files)
      own.addRows(own.add({ ...own.draft(fileName, true), text }, map), device.symbols);
    for (const window of maps.length === 1 ? files : []) {
      if (endingOf(window.path) === '5ww')
        await importFile({ importing, own, common }, window, false);
    }
    const { files: ownFiles, symbols } = own;
    devices.push({
      list: own,
      device: { ...device, id: idFromName(name), name, files: ownFiles, symbols },
    });
  }
  return devices;
}
