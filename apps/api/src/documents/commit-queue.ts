import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { endsWithin } from '../host/under-way';
import { commitDurations } from '../monitoring/metrics';
import { type Edit, ProjectGoneError } from './document-store';

/** Edits gather for this long, so that the number of commits does not follow that of typists. */
const GATHER_MS = 15;
const RETRY_AFTER_MS = 1000;
const CONNECT_TIMEOUT_MS = 5000;
/** A connection whose other end has vanished would otherwise be waited on for many minutes. */
const ANSWER_TIMEOUT_MS = 30_000;
const BYTES_PER_ROUND = 16 * 1024 * 1024;
const MAX_WAITING_BYTES = 64 * 1024 * 1024;
/** What an edit takes in memory besides its data. */
const EDIT_BYTES = 400;

/**
 * Gives each project its next revision, as `commitEdits` does for one. A project that someone else
 * has locked is passed over, so that it holds up no other, and two nodes cannot deadlock.
 */
const COMMIT_ROUND = `
  WITH free AS (
    SELECT id FROM "Project" WHERE id = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED
  ), numbered AS (
    UPDATE "Project" p SET revision = revision + 1, "updatedAt" = now()
    FROM free WHERE p.id = free.id RETURNING p.id, revision
  ), stored AS (
    INSERT INTO "DocumentUpdate" ("projectId", draft, document, "authorId", data, revision)
    SELECT id, draft, document, author, data, revision
    FROM unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::bytea[])
      WITH ORDINALITY AS edit (id, draft, document, author, data, place)
    JOIN numbered USING (id) ORDER BY place
  )
  SELECT id, numbered.revision FROM "Project" LEFT JOIN numbered USING (id) WHERE id = ANY ($1)`;

export interface Commit {
  projectId: string;
  revision: number;
  edits: Edit[];
}

/** Edits of one project that will share a revision. */
class Batch {
  readonly edits: Edit[] = [];
  bytes = 0;
  /** Those that are added once it has been sent go into the next batch. */
  isOpen = true;
  resolve!: () => void;
  reject!: (error: Error) => void;
  readonly committed = new Promise<void>((resolve, reject) => {
    Object.assign(this, { resolve, reject });
  });

  constructor(readonly projectId: string) {
    this.committed.catch(() => undefined);
  }
}

/**
 * Commits each project's edits in order, and those of all projects in one statement. It has a
 * connection of its own, so that saving never waits for a turn behind builds.
 */
export class CommitQueue {
  onCommit: (commit: Commit) => void = () => undefined;
  /** The number of edits that wait. */
  size = 0;
  private bytes = 0;
  private readonly pool: pg.Pool;
  private readonly waiting = new Map<string, Batch[]>();
  private isWorking = false;
  private isFailing = false;
  private isStopped = false;

  constructor(databaseUrl: string) {
    this.pool = new pg.Pool({
      connectionString: databaseUrl,
      max: 1,
      idleTimeoutMillis: 0,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: ANSWER_TIMEOUT_MS,
    });
    // An idle connection that breaks is no failure yet: the next commit makes a new one.
    this.pool.on('error', () => undefined);
  }

  /** While Postgres is away, further edits are better kept by their browsers. */
  get isFull(): boolean {
    return this.bytes > MAX_WAITING_BYTES;
  }

  add(projectId: string, edit: Edit): void {
    const batches = this.waiting.get(projectId) ?? [];
    this.waiting.set(projectId, batches);
    let batch = batches.at(-1);
    if (!batch?.isOpen) batches.push((batch = new Batch(projectId)));

    const bytes = edit.data.length + EDIT_BYTES;
    batch.edits.push(edit);
    batch.bytes += bytes;
    this.bytes += bytes;
    this.size++;
    if (!this.isWorking) void this.work();
  }

  /**
   * Resolves once all of the project's edits so far are in Postgres, however long that takes. It
   * rejects only if the project is gone.
   */
  committed(projectId: string): Promise<void> {
    return this.waiting.get(projectId)?.at(-1)?.committed ?? Promise.resolve();
  }

  /** Gives what is waiting a last chance. What misses it was never shown as Saved. */
  async stop(patienceMs: number): Promise<void> {
    const waiting = [...this.waiting.keys()].map((projectId) => this.committed(projectId));
    if (!(await endsWithin(patienceMs, Promise.allSettled(waiting))))
      log.error({ edits: this.size }, 'The server stops with edits that are not saved');
    this.isStopped = true;
    void this.pool.end();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.waiting.size > 0) {
      await sleep(this.isFailing ? RETRY_AFTER_MS : GATHER_MS, undefined, { ref: false });
      if (this.isStopped) return;
      const batches = this.nextRound();
      const revisions = await this.tryCommit(batches);
      if (revisions)
        for (const batch of batches) this.settle(batch, revisions.get(batch.projectId));
    }
    this.isWorking = false;
  }

  private nextRound(): Batch[] {
    const round: Batch[] = [];
    let bytes = 0;
    for (const [projectId, batches] of [...this.waiting]) {
      const [batch] = batches;
      if (!batch || bytes > BYTES_PER_ROUND) break;
      batch.isOpen = false;
      bytes += batch.bytes;
      round.push(batch);
      // To the back of the line, in case it is passed over.
      this.waiting.delete(projectId);
      this.waiting.set(projectId, batches);
    }
    return round;
  }

  /** Trying again is safe even if only the answer was lost: Yjs ignores a repeated update. */
  private async tryCommit(batches: Batch[]): Promise<Map<string, number | null> | undefined> {
    const edits = batches.flatMap(({ projectId, edits }) =>
      edits.map((edit) => ({ projectId, ...edit })),
    );
    const columns = ['projectId', 'draft', 'document', 'authorId', 'data'] as const;
    const observe = commitDurations.startTimer();
    try {
      const { rows } = await this.pool.query<{ id: string; revision: number | null }>(
        COMMIT_ROUND,
        columns.map((column) => edits.map((edit) => edit[column])),
      );
      observe({ outcome: 'done' });
      if (this.isFailing) log.warn('Edits are being saved again');
      this.isFailing = false;
      return new Map(rows.map(({ id, revision }) => [id, revision]));
    } catch (error) {
      observe({ outcome: 'failed' });
      if (!this.isFailing) log.error(`Edits cannot be saved: ${errorMessage(error)}`);
      this.isFailing = true;
      return undefined;
    }
  }

  /** The revision is null if the project was passed over, and missing if it is gone. */
  private settle(batch: Batch, revision: number | null | undefined): void {
    if (revision === null) return;
    const { projectId, edits, bytes } = batch;
    const batches = this.waiting.get(projectId);
    batches?.shift();
    if (batches?.length === 0) this.waiting.delete(projectId);
    this.size -= edits.length;
    this.bytes -= bytes;

    if (revision === undefined) return batch.reject(new ProjectGoneError());
    batch.resolve();
    this.onCommit({ projectId, revision, edits });
  }
}
