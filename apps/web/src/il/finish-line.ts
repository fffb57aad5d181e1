import { keyOf } from '@pcd/compiler/syntax';
import { readSymbols, symbolsDocument } from '@pcd/model/documents';
import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model, ownerOf, sourceOf } from '../editor/open-files';
import { declareSymbol } from '../symbols/declare';
import { inColumns, indentFor, skippedLines } from './columns';
import { declarationLine, placeForDeclaration, splitDeclaration } from './declare-in-place';
import { SymbolLookup } from './symbol-lookup';

const { Range } = monaco;

/** What Enter does. Monaco's own formatting on typing comes later, and gives up if a key follows. */
export function finishLine(editor: Editor, model: Model): void {
  editor.trigger('keyboard', 'type', { text: '\n' });
  const [cursor, second] = editor.getSelections() ?? [];
  if (!cursor || second) return;
  const newLine = cursor.positionLineNumber;
  const finished = newLine - 1;
  const lines = model.getLinesContent();
  if (skippedLines(lines).has(finished - 1)) return;

  const typed = lines[finished - 1] ?? '';
  const isAtEnd = lines[finished]?.trim() === '';
  const split = isAtEnd ? splitDeclaration(typed) : undefined;
  // A name that exists is left as typed, for the build to report.
  const declared = split && !isDeclared(model, split.symbol.name, finished) ? split : undefined;
  const text = declared?.use ?? inColumns(typed);
  const edits = replaceLine(model, finished, text);
  const indent = indentFor(lines.with(finished - 1, text), finished);
  if (isAtEnd) edits.push(...replaceLine(model, newLine, indent));

  const { session, fileId } = fileOf(model);
  const deviceId = ownerOf(model);
  let cursorLine = newLine;
  if (declared && deviceId) declareSymbol(session, deviceId, fileId, declared.symbol);
  else if (declared) {
    const line = Math.min(placeForDeclaration(lines) + 1, finished);
    edits.unshift({
      range: new Range(line, 1, line, 1),
      text: `${declarationLine(declared.symbol)}\n`,
    });
    cursorLine++;
  }
  editor.executeEdits('finish-line', edits);
  if (isAtEnd) editor.setPosition({ lineNumber: cursorLine, column: indent.length + 1 });
}

export function replaceLine(model: Model, line: number, text: string): monaco.languages.TextEdit[] {
  if (text === model.getLineContent(line)) return [];
  return [{ range: new Range(line, 1, line, model.getLineMaxColumn(line)), text }];
}

/** The last check may not yet know a row that was added a moment ago. */
function isDeclared(model: Model, name: string, line: number): boolean {
  if (new SymbolLookup(sourceOf(model)).named(name, line)) return true;
  const { session, fileId } = fileOf(model);
  const deviceId = ownerOf(model);
  const rows = deviceId ? readSymbols(session.documents.open(symbolsDocument(deviceId)).doc) : [];
  return rows.some((row) => row.fileId === fileId && keyOf(row.name) === keyOf(name));
}
