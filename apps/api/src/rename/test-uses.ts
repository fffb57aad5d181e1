import { foldName, writtenTargets } from '@pcd/runtime/testing';
import type { PlacedFile, ProjectNames } from './project-names';
import { homeOf, type Target } from './target-uses';

export function targetsInTest(file: PlacedFile, names: ProjectNames): Target[] {
  return writtenTargets(file.text).map(({ device, name, line, column }) => ({
    device: device
      ? names.project.devices.find((each) => foldName(each.name) === foldName(device))
      : homeOf(file, names),
    name,
    place: { line, column, endColumn: column + name.length },
  }));
}
