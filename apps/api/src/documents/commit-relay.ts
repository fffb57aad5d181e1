import { setTimeout as sleep } from 'node:timers/promises';
import { CLOSE_GONE } from '@pcd/model/documents';
import type { Bus } from '../cluster/bus';
import type { Database } from '../database/database';
import type { CommitQueue } from './commit-queue';
import { nameOf } from './document-store';
import type { Room } from './room';

const CHANNEL = 'commits';
/** For the commit of a node that was killed before it could tell, and while Redis is down. */
const LOOK_EVERY_MS = 2000;
/** The notice of a commit that a look has found may be on its way, and spares each room a query. */
const NOTICE_WAIT_MS = 100;

interface Notice {
  projectId: string;
  revision: number;
  /** The full names of those that changed. */
  documents: string[];
}

/**
 * Tells this node's rooms of every node's commits. The bus only makes that quick: the edits
 * themselves come from Postgres, and a missed notice shows as a gap in a project's revisions.
 */
export class CommitRelay {
  private readonly roomsByProject = new Map<string, Set<Room>>();
  private readonly timer = setInterval(() => void this.look(), LOOK_EVERY_MS).unref();
  private readonly unsubscribe: () => void;
  private isLooking = false;

  constructor(
    private readonly database: Database,
    commits: CommitQueue,
    bus: Bus,
  ) {
    commits.onCommit = ({ projectId, revision, edits }) => {
      const documents = [...new Set(edits.map((edit) => nameOf({ projectId, ...edit })))];
      bus.publish(CHANNEL, JSON.stringify({ projectId, revision, documents } satisfies Notice));
    };
    this.unsubscribe = bus.subscribe(CHANNEL, {
      onMessage: (message, from) => {
        const { projectId, revision, documents } = JSON.parse(message.toString()) as Notice;
        for (const room of this.roomsByProject.get(projectId) ?? [])
          room.follow(revision, from !== bus.nodeId && documents.includes(nameOf(room.key)));
      },
      onGap: () => void this.look(),
    });
  }

  add(room: Room): void {
    const { projectId } = room.key;
    this.roomsByProject.set(projectId, (this.roomsByProject.get(projectId) ?? new Set()).add(room));
  }

  remove(room: Room): void {
    const rooms = this.roomsByProject.get(room.key.projectId);
    if (rooms?.delete(room) && rooms.size === 0) this.roomsByProject.delete(room.key.projectId);
  }

  stop(): void {
    clearInterval(this.timer);
    this.unsubscribe();
  }

  private async look(): Promise<void> {
    if (this.isLooking || this.roomsByProject.size === 0) return;
    this.isLooking = true;
    const projectIds = [...this.roomsByProject.keys()];
    // The probe reports a database that does not answer.
    const projects = await this.database.project
      .findMany({ where: { id: { in: projectIds } }, select: { id: true, revision: true } })
      .catch(() => undefined);
    await sleep(NOTICE_WAIT_MS, undefined, { ref: false });
    this.isLooking = false;
    if (!projects) return;

    const revisions = new Map(projects.map(({ id, revision }) => [id, revision]));
    for (const projectId of projectIds) {
      const revision = revisions.get(projectId);
      for (const room of this.roomsByProject.get(projectId) ?? []) {
        if (revision === undefined) room.sendAllAway(CLOSE_GONE);
        else room.follow(revision, true);
      }
    }
  }
}
