import type { GoodBuild } from '@pcd/compiler';
import {
  addressSchema,
  type DeviceSources,
  fileKind,
  parsePages,
  type ProjectFile,
} from '@pcd/model';
import { type Fupla, type Item, pagesOf } from '@pcd/model/fupla';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import { type ElementLines, elementLinesOf, elementLinesSchema } from './element-lines';
import { type FBoxLines, fboxLinesOf, fboxLinesSchema } from './fbox-lines';

const FORMAT = 1;

const signalsSchema = z.record(z.string(), z.union([addressSchema, z.number()]));

/** What brings a Fupla or Graftec file to life. */
export interface BuiltDiagram {
  /** The file as it was built, by which an editor tells what has changed since. */
  source: string;
  signals: z.infer<typeof signalsSchema>;
}

/** With its JSON as text, which costs the server's own thread nothing to pass on. */
export interface DiagramRow {
  fileId: string;
  source: string;
  signals: string;
  fboxLines: string;
  elementLines: string;
}

export interface BuildKey {
  projectId: string;
  deviceId: string;
  buildId: string;
}

export function filesByPath(sources: DeviceSources): Map<string, ProjectFile> {
  const { device, folder, sharedFiles = [] } = sources;
  return new Map([
    ...device.files.map((file) => [`${folder}/${file.name}`, file] as const),
    ...sharedFiles.map((file) => [file.name, file] as const),
  ]);
}

export function diagramRows(build: GoodBuild, sources: DeviceSources): DiagramRow[] {
  const files = filesByPath(sources);
  const signals = build.reports.signals();
  return build.diagrams.flatMap((diagram) => {
    const source = files.get(diagram.path);
    if (!source) return [];
    const items = itemsIn(source.text, diagram.path);
    const fboxIds = new Set(items.filter(({ kind }) => kind === 'fbox').map(({ id }) => id));
    return {
      fileId: source.id,
      source: source.text,
      signals: JSON.stringify(signals[source.id] ?? {}),
      fboxLines: JSON.stringify(fboxLinesOf(diagram, fboxIds, build.sourceMap)),
      elementLines: JSON.stringify(elementLinesOf(diagram, build)),
    };
  });
}

function itemsIn(text: string, path: string): Item[] {
  // The build has just checked it against the schema, and a Fupla file is large.
  const pages =
    fileKind(path) === 'fupla' ? pagesOf(JSON.parse(text) as Fupla) : parsePages(text, path).pages;
  return pages.flatMap(({ items }) => items);
}

/** Other drawings can give the same image. The newest is the one that editors show. */
export async function saveDiagrams(
  transaction: Transaction,
  key: BuildKey,
  rows: DiagramRow[],
): Promise<void> {
  await transaction.builtDiagram.deleteMany({ where: key });
  const data = rows.map((row) => ({ ...key, ...row, format: FORMAT }));
  await transaction.builtDiagram.createMany({ data });
}

/** Null if the file is not in the build, or if the build is older than its diagrams' values. */
export async function loadDiagram(
  database: Transaction,
  key: BuildKey & { fileId: string },
): Promise<BuiltDiagram | null> {
  const row = await database.builtDiagram.findFirst({
    where: { ...key, format: FORMAT },
    select: { source: true, signals: true },
  });
  return row && { source: row.source, signals: signalsSchema.parse(JSON.parse(row.signals)) };
}

export function loadFBoxLines(
  database: Transaction,
  key: BuildKey,
): Promise<InFile<FBoxLines[number]>[]> {
  return loadLines(database, key, 'fboxLines', fboxLinesSchema);
}

export function loadElementLines(
  database: Transaction,
  key: BuildKey,
): Promise<InFile<ElementLines[number]>[]> {
  return loadLines(database, key, 'elementLines', elementLinesSchema);
}

type InFile<Lines> = Lines & { fileId: string };

async function loadLines<Lines>(
  database: Transaction,
  key: BuildKey,
  column: 'fboxLines' | 'elementLines',
  schema: z.ZodType<Lines[]>,
): Promise<InFile<Lines>[]> {
  const rows = await database.builtDiagram.findMany({
    where: { ...key, format: FORMAT },
    select: { fileId: true, fboxLines: true, elementLines: true },
  });
  return rows.flatMap(({ fileId, [column]: json }) =>
    schema.parse(JSON.parse(json)).map((lines) => ({ ...lines, fileId })),
  );
}
