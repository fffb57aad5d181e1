import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import pg from 'pg';
import { isAbandoned } from '../cluster/claims';
import { installation } from '../host/installation';
import { hashOfSecret } from '../host/secrets';
import { THREADS } from './threads';
import type { Task, TaskResult } from './worker';

/** A job that has taken down so many nodes is not given to another. */
export const MAX_ATTEMPTS = 3;

export type Outcome = TaskResult | { failure: string };

const ADD = `
  WITH job AS (INSERT INTO "QueuedJob" (id, "askerId", input) VALUES ($1, $2, $3) RETURNING id)
  SELECT FROM job, graphile_worker.add_job(
    $4, to_json(id), job_key => id, max_attempts => ${MAX_ATTEMPTS})`;

/** What a dead worker held is free for the next, and what nobody waits for goes. */
const TIDY = `
  DELETE FROM "QueuedJob" WHERE ${isAbandoned('"askerId"')};
  SELECT graphile_worker.force_unlock_workers(array_agg(locked_by)) FROM graphile_worker.jobs
    WHERE locked_by IS NOT NULL AND ${isAbandoned('locked_by')} HAVING count(*) > 0;
  SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs
    WHERE NOT EXISTS (SELECT FROM "QueuedJob" job WHERE job.id = key) HAVING count(*) > 0`;

/** The queue's side in Postgres. Its own rows hold JSON, so a job's bytes stand in a table beside it. */
export class JobStore {
  /** Names the compiler too, so that during an upgrade a job runs only on a node like its asker. */
  readonly taskName = `job ${hashOfSecret(readFileSync(installation.worker, 'utf8')).slice(0, 16)}`;
  readonly pool: pg.Pool;

  constructor(url: string) {
    this.pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: 5000,
      // One of them listens for new jobs.
      max: THREADS + 2,
      // A job that is lost in a crash is added again, so none waits for the disk.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool does await it.
      onConnect: (client) => client.query('SET synchronous_commit = off'),
    });
    // The query that meets a broken connection reports it.
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  async add(id: string, askerId: string, task: Task): Promise<void> {
    await this.pool.query(ADD, [id, askerId, serialize(task), this.taskName]);
  }

  async taskOf(id: string): Promise<Task | undefined> {
    const { rows } = await this.pool.query<{ input: Buffer }>(
      'SELECT input FROM "QueuedJob" WHERE id = $1 AND result IS NULL',
      [id],
    );
    return rows[0] && (deserialize(rows[0].input) as Task);
  }

  async finish(id: string, outcome: Outcome): Promise<void> {
    await this.pool.query('UPDATE "QueuedJob" SET result = $2 WHERE id = $1', [
      id,
      serialize(outcome),
    ]);
  }

  async outcomeOf(id: string): Promise<Outcome | 'open' | 'lost'> {
    const { rows } = await this.pool.query<{ result: Buffer | null }>(
      'SELECT result FROM "QueuedJob" WHERE id = $1',
      [id],
    );
    if (!rows[0]) return 'lost';
    return rows[0].result ? (deserialize(rows[0].result) as Outcome) : 'open';
  }

  async remove(id: string): Promise<void> {
    await this.pool.query('DELETE FROM "QueuedJob" WHERE id = $1', [id]);
  }

  async tidy(): Promise<void> {
    await this.pool.query(TIDY);
  }
}

function ignore(): void {}
