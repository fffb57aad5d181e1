import { keyOf, RESERVED_WORDS } from '@pcd/compiler/syntax';
import { readSymbols, symbolsDocument } from '@pcd/model/documents';
import { toast } from 'sonner';
import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model, ownerOf, sourceOf } from '../editor/open-files';
import { inColumns, indentFor, skippedLines } from './columns';
import { declarationLine, placeForDeclaration, splitDeclaration } from './declare-in-place';
import { declareWithEdit } from './declared-row';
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
  const obstacle = split && obstacleTo(model, split.symbol.name, finished);
  // The build would take the line for a comparison, and not name the cause.
  if (obstacle) toast.warning(`${obstacle}, so line ${finished} declares nothing.`);
  const declared = obstacle ? undefined : split;
  const text = declared?.use ?? inColumns(typed);
  const edits = replaceLine(model, finished, text);
  const indent = indentFor(lines.with(finished - 1, text), finished);
  if (isAtEnd) edits.push(...replaceLine(model, newLine, indent));

  const deviceId = ownerOf(model);
  let cursorLine = newLine;
  if (declared && !deviceId) {
    const line = Math.min(placeForDeclaration(lines) + 1, finished);
    edits.unshift({
      range: new Range(line, 1, line, 1),
      text: `${declarationLine(declared.symbol)}\n`,
    });
    cursorLine++;
  }
  const edit = (): void => void editor.executeEdits('finish-line', edits);
  if (declared && deviceId) declareWithEdit(fileOf(model), deviceId, declared.symbol, edit);
  else edit();
  if (isAtEnd) editor.setPosition({ lineNumber: cursorLine, column: indent.length + 1 });
}

export function replaceLine(model: Model, line: number, text: string): monaco.languages.TextEdit[] {
  if (text === model.getLineContent(line)) return [];
  return [{ range: new Range(line, 1, line, model.getLineMaxColumn(line)), text }];
}

function obstacleTo(model: Model, name: string, line: number): string | undefined {
  if (RESERVED_WORDS.has(keyOf(name))) return `${name} is a reserved word`;
  return isDeclared(model, name, line) ? `${name} is declared already` : undefined;
}

/** The last check may not yet know a row that was added a moment ago. */
function isDeclared(model: Model, name: string, line: number): boolean {
  if (new SymbolLookup(sourceOf(model)).named(name, line)) return true;
  const { session, fileId } = fileOf(model);
  const deviceId = ownerOf(model);
  const rows = deviceId ? readSymbols(session.documents.open(symbolsDocument(deviceId)).doc) : [];
  return rows.some((row) => row.fileId === fileId && keyOf(row.name) === keyOf(name));
}
