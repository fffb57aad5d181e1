import pg from 'pg';
import { connectTo } from '../../database/database';
import type { Table } from './backup-file';

/** So that a value's text is the same on any Postgres, and no operator's limit ends a long copy. */
const SESSION = `
  SET client_encoding = 'UTF8'; SET DateStyle = 'ISO'; SET IntervalStyle = 'postgres';
  SET extra_float_digits = 3; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0`;

/** Read from the database itself, so that no table can be forgotten. An extension's are its own. */
const TABLES = `
  SELECT relname::text AS name, array_agg(attname::text ORDER BY attnum) AS columns
  FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
  WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r'
    AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = pg_class.oid AND deptype = 'e')
  GROUP BY relname ORDER BY relname`;

/** The end of the connection undoes all that the work has not committed, even halfway through a copy. */
export async function inSession<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connectTo(url);
  // The query that meets a broken connection reports it.
  client.on('error', () => undefined);
  try {
    await client.query(SESSION);
    return await work(client);
  } finally {
    client.connection.stream.destroy();
  }
}

export async function tablesOf(client: pg.Client): Promise<Table[]> {
  return (await client.query<Table>(TABLES)).rows;
}

export function namesOf(things: { name: string }[]): string {
  return things.map(({ name }) => pg.escapeIdentifier(name)).join(', ');
}

export function withColumns({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}
