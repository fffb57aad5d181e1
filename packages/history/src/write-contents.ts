import { fileKind, InputError, parseWatchWindow, type ProjectFile } from '@pcd/model';
import {
  editFupla,
  editGraftec,
  editWatchRows,
  fileDocument,
  fileText,
  isFuplaDocument,
  isGraftecDocument,
  isWatchDocument,
  type OpenDocument,
  rewriteDefinitions,
  rewriteSymbols,
  rewriteTree,
  sharedIl,
  sharedText,
  startFile,
  symbolsDocument,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import { type Fupla, mapPages, parseFupla } from '@pcd/model/fupla';
import { elementsOf, type Graftec, mapElements, parseGraftec } from '@pcd/model/graftec';
import type * as Y from 'yjs';
import { codePageOf } from './compare/compare-graftec';
import { byId, type Contents, filesOf } from './contents';
import { compareLines, linesIn } from './lines';

/**
 * Edits a project's documents until they hold these contents. Only what differs is written, so what
 * a colleague does meanwhile survives. Files, devices and documents that must go are put in the bin.
 */
export function writeContents(open: OpenDocument, contents: Contents, time: Date): void {
  for (const file of filesOf(contents)) writeFile(open(fileDocument(file.id)), file);
  for (const device of contents.devices) rewriteSymbols(open(symbolsDocument(device.id)), device);
  rewriteTree(open(TREE_DOCUMENT), contents, time);
}

function writeFile(document: Y.Doc, { name, text }: ProjectFile): void {
  if (document.store.clients.size === 0) return startFile(document, name, text);
  if (fileText(document) === text) return;

  const stored = {
    fupla: isFuplaDocument(document),
    graftec: isGraftecDocument(document),
    watch: isWatchDocument(document),
  };
  if (Object.entries(stored).some(([kind, isIt]) => isIt !== (kind === fileKind(name)))) {
    throw new InputError(
      'The project has a file of another kind with this id. Give this one another id.',
      { file: name },
    );
  }
  if (stored.fupla) {
    const fupla = parseFupla(text, name);
    rewriteDefinitions(document, fupla.definitions);
    writeFupla(document, () => fupla);
  } else if (stored.graftec) writeGraftec(document, parseGraftec(text, name));
  else if (stored.watch) editWatchRows(document, () => parseWatchWindow(text, name));
  else writeText(sharedText(document), text);
}

function writeFupla(document: Y.Doc, change: (now: Fupla) => Fupla): void {
  editFupla(document, change);
  // An item that returns can bring along a wire that a colleague drew to it after it was deleted.
  editFupla(document, change);
}

function writeGraftec(document: Y.Doc, graftec: Graftec): void {
  // An element that returns still has its code, to which `editGraftec` would add.
  const charts = graftec.charts.map((chart) =>
    mapElements(chart, ({ il, fupla, ...element }) => element),
  );
  rewriteDefinitions(document, graftec.definitions);
  editGraftec(document, () => ({ ...graftec, charts }));

  const elements = elementsOf(graftec);
  const pages = byId(elements.map(codePageOf));
  for (const { id, il = '' } of elements) writeText(sharedIl(document, id), il);
  writeFupla(document, (code) => ({
    ...mapPages(code, (page) => pages.get(page.id) ?? page),
    definitions: graftec.definitions,
  }));
}

function writeText(shared: Y.Text, text: string): void {
  const linesOf = (whole: string): string[] => whole.split(/(?<=\n)/);
  const [before, after] = [linesOf(shared.toString()), linesOf(text)];
  let done = 0;
  const delta = compareLines(before, after).flatMap((hunk) => {
    const retain = before.slice(done, hunk.before.start).join('').length;
    done = hunk.before.end;
    return [
      { retain },
      // In this order, a comment that was pinned to a replaced line stays at the start of the hunk.
      { delete: linesIn(before, hunk.before).join('').length },
      { insert: linesIn(after, hunk.after).join('') },
    ];
  });
  shared.applyDelta(delta);
}
