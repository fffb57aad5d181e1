import type { GoodBuild } from '@pcd/compiler';
import type { DeviceSources, ProjectFile } from '@pcd/model';
import { elementsOf, parseGraftec } from '@pcd/model/graftec';
import type { Transaction } from '../database/database';
import { type BuildKey, filesByPath } from './built-diagrams';
import { type CodeLines, codeLinesOf, operandsSchema, statementsSchema } from './code-lines';

const FORMAT = 1;

/** What brings IL to life. */
export interface BuiltCode extends Pick<CodeLines, 'statements' | 'operands'> {
  /** The text as it was built, by which an editor tells what has changed since. */
  source: string;
}

export type CodeRow = Record<'fileId' | 'elementId' | keyof BuiltCode, string>;

/** `commonFiles` are those that the device may have included without linking them. */
export function codeRows(
  build: GoodBuild,
  sources: DeviceSources,
  commonFiles: Pick<ProjectFile, 'id' | 'name'>[],
): CodeRow[] {
  const files = filesByPath(sources);
  const charts = new Map<string, Map<string, string>>();
  function ilOf(path: string, text: string, elementId: string): string {
    const elements =
      charts.get(path) ??
      new Map(elementsOf(parseGraftec(text, path)).map(({ id, il = '' }) => [id, il]));
    charts.set(path, elements);
    return elements.get(elementId) ?? '';
  }

  return codeLinesOf(build).flatMap(({ path, elementId, statements, operands }) => {
    const file = files.get(path) ?? commonFiles.find(({ name }) => name === path);
    const text = files.get(path)?.text ?? sources.readFile(path)?.text;
    if (!file || text === undefined) return [];
    return {
      fileId: file.id,
      elementId,
      source: elementId ? ilOf(path, text, elementId) : text,
      statements: JSON.stringify(statements),
      operands: JSON.stringify(operands),
    };
  });
}

/** Other texts can give the same image. The newest is the one that editors show. */
export async function saveCode(
  transaction: Transaction,
  key: BuildKey,
  rows: CodeRow[],
): Promise<void> {
  await transaction.builtCode.deleteMany({ where: key });
  const data = rows.map((row) => ({ ...key, ...row, format: FORMAT }));
  await transaction.builtCode.createMany({ data });
}

/** Null if that text gave no code, or if the build was stored without its IL. */
export async function loadCode(
  database: Transaction,
  key: BuildKey & { fileId: string; elementId: string },
): Promise<BuiltCode | null> {
  const row = await database.builtCode.findFirst({ where: { ...key, format: FORMAT } });
  return (
    row && {
      source: row.source,
      statements: statementsSchema.parse(JSON.parse(row.statements)),
      operands: operandsSchema.parse(JSON.parse(row.operands)),
    }
  );
}

/** Of whole files only: a chart's are among its `elementLines`. */
export async function loadStatements(
  database: Transaction,
  key: BuildKey,
): Promise<({ fileId: string } & Pick<CodeLines, 'statements'>)[]> {
  const rows = await database.builtCode.findMany({
    where: { ...key, elementId: '', format: FORMAT },
    select: { fileId: true, statements: true },
  });
  return rows.map(({ fileId, statements }) => ({
    fileId,
    statements: statementsSchema.parse(JSON.parse(statements)),
  }));
}
