import type { Database } from '../database/database';

/** The value that all nodes use. The first node to ask brings it. */
export async function sharedSecret(
  database: Database,
  name: 'session' | 'set-up code' | 'channels',
  proposed: string,
): Promise<string> {
  await database.sharedSecret.createMany({ data: { name, value: proposed }, skipDuplicates: true });
  return (await database.sharedSecret.findUniqueOrThrow({ where: { name } })).value;
}
