import pLimit from 'p-limit';
import pg from 'pg';

const RENEW_EVERY_MS = 1000;
const ANSWER_WITHIN_MS = 5000;
/** Longer than a node takes to notice that it is cut off, so that it has let go by then. */
const GIVEN_UP_AFTER = '15s';

const CLAIM = `
  SELECT name FROM unnest($1::text[]) name WHERE pg_try_advisory_lock(hashtextextended(name, 0))`;

/** SQL that tells whether no living node holds the name that this SQL gives. */
export function isAbandoned(name: string): string {
  return `pg_try_advisory_xact_lock_shared(hashtextextended(${name}, 0))`;
}

/**
 * Holds names as locks of one session in Postgres. They come free at once when this process ends, and
 * soon after its machine falls silent. So who lives is known without Redis, and without clocks.
 */
export class Claims {
  private readonly wanted = new Set<string>();
  private readonly held = new Set<string>();
  private readonly turns = pLimit(1);
  private readonly timer: NodeJS.Timeout;
  private client: pg.Client | undefined;
  private isStopped = false;

  constructor(private readonly url: string) {
    this.timer = setInterval(() => this.turns.activeCount || void this.renew(), RENEW_EVERY_MS);
  }

  /** Ends after the first try. If another node has the name, it is taken when it comes free. */
  claim(name: string): Promise<void> {
    this.wanted.add(name);
    return this.renew();
  }

  release(name: string): void {
    this.wanted.delete(name);
    void this.renew();
  }

  holds(name: string): boolean {
    return this.held.has(name);
  }

  stop(): void {
    this.isStopped = true;
    clearInterval(this.timer);
    this.letGo(this.client);
  }

  private renew(): Promise<void> {
    return this.turns(async () => {
      if (this.isStopped) return;
      try {
        const client = this.client ?? (await this.connect());
        for (const name of [...this.held].filter((name) => !this.wanted.has(name))) {
          await client.query('SELECT pg_advisory_unlock(hashtextextended($1, 0))', [name]);
          this.held.delete(name);
        }
        const missing = [...this.wanted].filter((name) => !this.held.has(name));
        const { rows } = await client.query<{ name: string }>(CLAIM, [missing]);
        if (client === this.client) for (const { name } of rows) this.held.add(name);
      } catch {
        // The readiness probe logs that Postgres is away.
        this.letGo(this.client);
      }
    });
  }

  private async connect(): Promise<pg.Client> {
    const client = new pg.Client({
      connectionString: this.url,
      connectionTimeoutMillis: ANSWER_WITHIN_MS,
      query_timeout: ANSWER_WITHIN_MS,
    });
    this.client = client.on('error', () => this.letGo(client));
    await client.connect();
    // Postgres before 14 has no such setting.
    await client.query(
      "SELECT set_config(name, $1, false) FROM pg_settings WHERE name = 'idle_session_timeout'",
      [GIVEN_UP_AFTER],
    );
    return client;
  }

  private letGo(client: pg.Client | undefined): void {
    if (!client || client !== this.client) return;
    this.client = undefined;
    this.held.clear();
    client.end().catch(() => undefined);
  }
}
