import { InputError } from '@pcd/model';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { installation } from '../host/installation';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { type Prisma, PrismaClient } from './generated/client';
import { migrate } from './migrate';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

const CONNECT_TIMEOUT_MS = 5000;

function connectionAt(url: string): pg.ClientConfig {
  return { connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS };
}

export async function connectTo(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionAt(url));
  try {
    await client.connect();
    return client;
  } catch (error) {
    const place = `${client.host}:${client.port}`;
    throw new InputError(
      `The database at ${place} cannot be reached (${errorMessage(error)}): check DATABASE_URL, or unset it to use the embedded one.`,
    );
  }
}

/** Connects, and brings the tables up to date. */
export async function openDatabase(url: string): Promise<Database> {
  const client = await connectTo(url);
  try {
    await migrate(client, installation.migrations);
  } finally {
    await client.end();
  }

  const onError = (error: Error): void => log.warn(`A database connection broke: ${error.message}`);
  return new PrismaClient({
    adapter: new PrismaPg(connectionAt(url), { onPoolError: onError, onConnectionError: onError }),
    transactionOptions: { maxWait: CONNECT_TIMEOUT_MS, timeout: 60_000 },
  });
}

/** Waits for a named lock, which every server on this database shares, until the transaction ends. */
export async function lock(transaction: Transaction, name: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
