import { randomBytes } from 'node:crypto';
import { FBOXES } from '@pcd/compiler/fupla';
import { InputError } from '@pcd/model';
import { type Definition, type FBoxSource, TEAM_PREFIX } from '@pcd/model/fupla';
import type { Services } from '../services';
import { notFound } from '../trpc';

const MAX_FBOXES = 1000;

export interface Publication {
  organisationId: string;
  /** The name of the library of a new FBox, which is made if need be. */
  library: string;
  /** The version that this one is made from. */
  follows?: { typeId: string; version: number } | undefined;
  source: FBoxSource;
  note: string;
}

/** Stores a checked definition as a new FBox, or as the next version of one. */
export function publish(
  database: Services['database'],
  { organisationId, library: libraryName, follows, source, note }: Publication,
  made: Definition,
  authorName: string,
): Promise<Definition> {
  return database.$transaction(async (tables) => {
    // Publications take turns, so that names and version numbers are given once.
    await tables.$queryRaw`SELECT 1 FROM "Organisation" WHERE id = ${organisationId} FOR NO KEY UPDATE`;
    const libraries = await tables.library.findMany({
      where: { organisationId },
      include: { fboxes: true },
    });
    const all = libraries.flatMap(({ fboxes }) => fboxes);
    const former = all.find(({ id }) => id === follows?.typeId);
    if (follows && !former) throw notFound('FBox');
    if (former && former.version !== follows?.version)
      throw new InputError(
        `Version ${former.version} was published meanwhile. Start from that one.`,
      );
    if (!former && all.length >= MAX_FBOXES)
      throw new InputError(`An organisation may have at most ${MAX_FBOXES} FBoxes.`);

    const known = libraries.find(({ id, name }) =>
      former ? id === former.libraryId : isSame(name, libraryName),
    );
    if (!known && FBOXES.some(({ family }) => isSame(family, libraryName)))
      throw new InputError(`${libraryName} is a built-in family. Give the library another name.`);
    if (known?.fboxes.some((each) => each !== former && isSame(each.name, made.name)))
      throw new InputError(`${known.name} has an FBox ${made.name}. Publish a new version of it.`);
    // Files travel between servers, so the id must not be one that another team could have.
    const newId = TEAM_PREFIX + randomBytes(8).toString('hex');
    const library =
      known ??
      (await tables.library.create({ data: { id: newId, organisationId, name: libraryName } }));

    const taken = new Set(all.map(({ id }) => id));
    const id = former?.id ?? freeId(library.id, made.name, taken);
    const version = (former?.version ?? 0) + 1;
    const definition = { ...made, id, version, family: library.name };
    const newest = { name: made.name, version, withdrawn: false };
    await tables.libraryFBox.upsert({
      where: { id },
      create: { id, libraryId: library.id, ...newest },
      update: newest,
    });
    await tables.fBoxVersion.create({
      data: { typeId: id, version, definition, source, note, authorName },
    });
    return definition;
  });
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The part after the dot shows in the names of the generated IL. */
function freeId(libraryId: string, name: string, taken: Set<string>): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const stem = `${libraryId}.${words?.join('-').slice(0, 20) ?? 'fbox'}`;
  let id = stem;
  for (let copy = 2; taken.has(id); copy++) id = `${stem}-${copy}`;
  return id;
}
