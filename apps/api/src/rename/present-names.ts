import { splitElement, ValueIndex, type WatchableValue } from '@pcd/model';
import { z } from 'zod';
import { watchableSchema } from '../builds/watchable';
import type { Transaction } from '../database/database';

/** All of one rename happen at once, so two symbols may swap their names. */
export const renamedSchema = z.array(
  z.object({ file: z.string(), from: z.string(), to: z.string() }),
);
export type Renamed = z.infer<typeof renamedSchema>;

interface BuildKey {
  projectId: string;
  deviceId: string;
  buildId: string;
}

/**
 * A build's values under the names that they have today. A renamed symbol thus keeps its live value
 * and its history, and a new one that takes the former name gets neither.
 */
export async function presentValues(
  database: Transaction,
  { projectId, deviceId, buildId }: BuildKey,
): Promise<WatchableValue[]> {
  const build = await database.build.findUnique({
    where: { projectId_deviceId_buildId: { projectId, deviceId, buildId } },
    select: { revision: true, watchable: true },
  });
  if (!build) return [];
  const renames = await database.symbolRename.findMany({
    where: { projectId, deviceId, revision: { gte: build.revision } },
    orderBy: { id: 'asc' },
  });
  return renames
    .map(({ renamed }) => renamedSchema.parse(renamed))
    .reduce(withNewNames, watchableSchema.parse(build.watchable));
}

/** Without a known build, only addresses can be found. */
export async function presentIndex(
  database: Transaction,
  { buildId, ...device }: Omit<BuildKey, 'buildId'> & { buildId: string | null },
): Promise<ValueIndex> {
  return new ValueIndex(buildId ? await presentValues(database, { ...device, buildId }) : []);
}

function withNewNames(values: WatchableValue[], renamed: Renamed): WatchableValue[] {
  const newNames = new Map(renamed.map(({ file, from, to }) => [keyOf(file, from), to]));
  const involved = new Set(
    renamed.flatMap(({ from, to }) => [from, to].map((name) => name.toLowerCase())),
  );
  return values.map((value) => {
    const [name, element] = splitElement(value.name ?? '');
    if (!involved.has(name.toLowerCase())) return value;
    const newName = newNames.get(keyOf(value.file, name));
    // A namesake may be a deleted symbol, or this one in a file that has been renamed since.
    return { ...value, name: newName ? newName + element : null };
  });
}

function keyOf(file: string | undefined, name: string): string {
  return `${file}:${name}`.toLowerCase();
}
