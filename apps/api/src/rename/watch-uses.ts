import type { RenamedUse } from '@pcd/compiler/uses';
import { parseWatchWindow, splitElement } from '@pcd/model';
import { editWatchRows } from '@pcd/model/documents';
import type * as Y from 'yjs';
import type { PlacedFile, ProjectNames } from './project-names';
import { homeOf, type Target } from './target-uses';

/** A row counts as a line. It is found again by its id, as an item of a diagram is. */
export function targetsInWatchWindow(file: PlacedFile, names: ProjectNames): Target[] {
  return parseWatchWindow(file.text, file.path).map(({ id, target, deviceId }, index) => ({
    device: deviceId
      ? names.project.devices.find((device) => device.id === deviceId)
      : homeOf(file, names),
    name: splitElement(target)[0],
    place: { line: index + 1, column: 1, endColumn: 1, diagram: { pageId: 'rows', itemId: id } },
  }));
}

export function renameInWatchWindow(document: Y.Doc, uses: RenamedUse[]): void {
  const newNames = new Map(uses.map(({ diagram, name }) => [diagram?.itemId, name]));
  editWatchRows(document, (rows) =>
    rows.map((row) => {
      const name = newNames.get(row.id);
      return name ? { ...row, target: name + splitElement(row.target)[1] } : row;
    }),
  );
}
