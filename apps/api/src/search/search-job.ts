import type { DiagramPlace } from '@pcd/compiler';
import {
  fileKind,
  filePath,
  isDiagramFile,
  parseWatchWindow,
  type ProjectContent,
  sourceFiles,
  type SymbolRow,
} from '@pcd/model';
import { parseFupla } from '@pcd/model/fupla';
import { parseGraftec } from '@pcd/model/graftec';
import type { Snapshot } from '../documents/document-store';
import { readProject } from '../projects/read-project';
import { textsOfFupla, textsOfGraftec } from './diagram-texts';

const MAX_MATCHES = 500;
const MAX_EXCERPT = 200;

export interface Match {
  file: string;
  /** A match in a row of the symbol table has no line, nor has one on a diagram. */
  line: number | null;
  column: number;
  symbolId?: string;
  diagram?: DiagramPlace;
  /** That place in words. */
  title?: string;
  excerpt: string;
}

export function search({ snapshot, text }: { snapshot: Snapshot; text: string }): {
  matches: Match[];
  hasMore: boolean;
} {
  const wanted = text.toLowerCase();
  const matches: Match[] = [];
  for (const { content, ...place } of linesOf(readProject(snapshot))) {
    const index = content.toLowerCase().indexOf(wanted);
    if (index < 0) continue;
    if (matches.length === MAX_MATCHES) return { matches, hasMore: true };
    const start = Math.max(0, index - MAX_EXCERPT / 2);
    const excerpt = content.slice(start, start + MAX_EXCERPT).trim();
    matches.push({ ...place, column: index + 1, excerpt });
  }
  return { matches, hasMore: false };
}

function* linesOf(
  project: ProjectContent,
): Generator<Omit<Match, 'column' | 'excerpt'> & { content: string }> {
  for (const { path, text } of sourceFiles(project)) {
    if (isDiagramFile(path)) {
      const texts =
        fileKind(path) === 'fupla'
          ? textsOfFupla(parseFupla(text, path))
          : textsOfGraftec(parseGraftec(text, path));
      for (const [content, diagram, title] of texts)
        yield { file: path, line: null, diagram, title, content };
    } else if (fileKind(path) === 'watch') {
      for (const [index, { id, target, comment }] of parseWatchWindow(text, path).entries()) {
        const content = comment ? `${target} ;${comment}` : target;
        const diagram = { pageId: 'rows', itemId: id };
        yield { file: path, line: null, diagram, title: `row ${index + 1}`, content };
      }
    } else {
      for (const [index, content] of text.split('\n').entries())
        yield { file: path, line: index + 1, content };
    }
  }
  for (const device of project.devices) {
    const paths = new Map(device.files.map(({ id, name }) => [id, filePath(device.name, name)]));
    for (const row of device.symbols) {
      const file = paths.get(row.fileId) ?? '';
      yield { file, line: null, symbolId: row.id, content: textOfRow(row) };
    }
  }
}

/** As a quick entry would have it. */
function textOfRow({ name, type, value, firstTimeValue, content, comment }: SymbolRow): string {
  const assigned = firstTimeValue && `:= ${firstTimeValue}`;
  return [name, type, value, assigned, content, comment && `;${comment}`].filter(Boolean).join(' ');
}
