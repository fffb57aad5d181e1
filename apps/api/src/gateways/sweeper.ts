import { idSchema } from '@pcd/model';
import { hasDevice, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import { z } from 'zod';
import type { Database } from '../database/database';
import type { Rooms } from '../documents/rooms';
import { type DeviceKey, virtualPcdId } from '../online/reach';
import { IN_USE } from '../projects/in-use';
import type { Gateway } from './gateway';

/** Drops the virtual PCDs of what is deleted or merged. One that it cannot place is left alone. */
export class VirtualPcdSweeper {
  /** The revision of its project at which a device was last found, which saves loading the tree. */
  private readonly foundAt = new Map<string, number>();

  constructor(
    private readonly database: Database,
    private readonly rooms: Rooms,
  ) {}

  async sweep(gateway: Gateway): Promise<void> {
    if (!gateway.takesRequests) return;
    const hosted = new Set(z.array(idSchema).parse(await gateway.request({ type: 'listVirtual' })));
    if (hosted.size === 0) return;

    const ids: string[] = [];
    for (const device of await this.database.build.groupBy({ by: ['projectId', 'deviceId'] })) {
      const id = virtualPcdId(device);
      if (hosted.has(id) && !(await this.exists(id, device))) ids.push(id);
    }
    if (ids.length > 0) await gateway.request({ type: 'dropVirtual', ids });
  }

  private async exists(id: string, { projectId, deviceId }: DeviceKey): Promise<boolean> {
    const project = await this.database.project.findUnique({
      where: { id: projectId, ...IN_USE },
      select: { revision: true },
    });
    if (!project) return false;
    if (this.foundAt.get(id) === project.revision) return true;
    const tree = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
    const isFound = await this.rooms.read(tree, (document) => hasDevice(document, deviceId));
    if (isFound) this.foundAt.set(id, project.revision);
    else this.foundAt.delete(id);
    return isFound;
  }
}
