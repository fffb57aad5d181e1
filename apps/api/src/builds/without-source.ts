import { MAIN_DRAFT, readTree, TREE_DOCUMENT } from '@pcd/model/documents';
import type { DeviceKey } from '../online/reach';
import type { Services } from '../services';

/** Whether the device has only the names of a program that was built elsewhere. */
export function isWithoutSource(
  { rooms }: Services,
  { projectId, deviceId }: DeviceKey,
): Promise<boolean> {
  return rooms.read({ projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT }, (tree) =>
    readTree(tree).devices.some(({ id, withoutSource }) => id === deviceId && withoutSource),
  );
}
