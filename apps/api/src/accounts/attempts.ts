import type { Transaction } from '../database/database';
import { hashOfSecret } from '../host/secrets';

/** So many failures a minute for each key. They are counted in Postgres, so on all nodes together. */
export class Attempts {
  constructor(
    private readonly subject: string,
    private readonly perMinute: number,
  ) {}

  /** Counts before the outcome is known, so that tries made at once are counted too. */
  async mayTry(database: Transaction, key: string): Promise<boolean> {
    await database.$executeRaw`
      DELETE FROM "Attempts" WHERE key IN
        (SELECT key FROM "Attempts" WHERE "expiresAt" <= now() FOR UPDATE SKIP LOCKED)`;
    const [row] = await database.$queryRaw<{ count: number }[]>`
      INSERT INTO "Attempts" AS known VALUES (${this.rowKey(key)}, 1, now() + interval '1 minute')
      ON CONFLICT (key) DO UPDATE SET count = known.count + 1
      RETURNING count`;
    return row !== undefined && row.count <= this.perMinute;
  }

  /** A try that succeeded does not count. */
  async succeeded(database: Transaction, key: string): Promise<void> {
    const where = { key: this.rowKey(key) };
    await database.attempts.updateMany({ where, data: { count: { decrement: 1 } } });
  }

  /** A password that was typed as the e-mail address must not be stored. */
  private rowKey(key: string): string {
    return hashOfSecret(`${this.subject} ${key}`);
  }
}
