import pg from 'pg';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { endsWithin } from '../host/under-way';

const ANSWER_WITHIN_MS = 2000;

/**
 * Tells whether Postgres answers. It has a connection of its own, so that a server which is merely
 * busy is not taken out of service. The pool replaces that connection after a failure.
 */
export class DatabaseProbe {
  private readonly pool: pg.Pool;
  private asking: Promise<void> | undefined;
  private hasAnswered = true;

  constructor(url: string) {
    this.pool = new pg.Pool({
      connectionString: url,
      max: 1,
      connectionTimeoutMillis: ANSWER_WITHIN_MS,
      query_timeout: ANSWER_WITHIN_MS,
    });
    // An idle connection that breaks is no failure yet: the next question makes a new one.
    this.pool.on('error', () => undefined);
  }

  /** Anyone may ask, so all who ask at once share one query. */
  async answers(): Promise<boolean> {
    this.asking ??= this.ask().finally(() => (this.asking = undefined));
    return (await endsWithin(ANSWER_WITHIN_MS, this.asking)) && this.hasAnswered;
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async ask(): Promise<void> {
    try {
      await this.pool.query('SELECT 1');
      if (!this.hasAnswered) log.warn('The database answers again');
      this.hasAnswered = true;
    } catch (error) {
      if (this.hasAnswered) log.error(`The database does not answer: ${errorMessage(error)}`);
      this.hasAnswered = false;
    }
  }
}
