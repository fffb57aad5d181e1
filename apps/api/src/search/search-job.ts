import { filePath, type ProjectContent, sourceFiles } from '@pcd/model';
import type { Snapshot } from '../documents/document-store';
import { readProject } from '../projects/read-project';

const MAX_MATCHES = 500;
const MAX_EXCERPT = 200;

export interface Match {
  file: string;
  /** A match in a row of the symbol table has no line. */
  line: number | null;
  column: number;
  excerpt: string;
}

export function search({ snapshot, text }: { snapshot: Snapshot; text: string }): {
  matches: Match[];
  hasMore: boolean;
} {
  const wanted = text.toLowerCase();
  const matches: Match[] = [];
  for (const { file, line, content } of linesOf(readProject(snapshot))) {
    const index = content.toLowerCase().indexOf(wanted);
    if (index < 0) continue;
    if (matches.length === MAX_MATCHES) return { matches, hasMore: true };
    const start = Math.max(0, index - MAX_EXCERPT / 2);
    const excerpt = content.slice(start, start + MAX_EXCERPT).trim();
    matches.push({ file, line, column: index + 1, excerpt });
  }
  return { matches, hasMore: false };
}

function* linesOf(
  project: ProjectContent,
): Generator<Pick<Match, 'file' | 'line'> & { content: string }> {
  for (const { path, text } of sourceFiles(project)) {
    for (const [index, content] of text.split('\n').entries())
      yield { file: path, line: index + 1, content };
  }
  for (const device of project.devices) {
    const paths = new Map(device.files.map(({ id, name }) => [id, filePath(device.name, name)]));
    for (const { fileId, name, type, value, comment } of device.symbols) {
      yield {
        file: paths.get(fileId) ?? '',
        line: null,
        content: `${name} ${type} ${value} ;${comment}`,
      };
    }
  }
}
