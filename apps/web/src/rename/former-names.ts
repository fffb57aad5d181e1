import { splitLine } from '@pcd/compiler/syntax';
import { wordsInLine } from '@pcd/compiler/uses';
import { presentName, symbolsDocument } from '@pcd/model/documents';
import { monaco } from '../editor/monaco';
import { fileOf, type Model, sourceOf } from '../editor/open-files';
import { SymbolLookup } from '../il/symbol-lookup';

/** Repairs a name that was typed while, or after, a colleague renamed its symbol. */
export const FORMER_NAME_REPAIRS: monaco.languages.CodeActionProvider = {
  provideCodeActions: (model, _, { markers }) => ({
    actions: markers
      .filter(({ code }) => code === 'undefined-symbol')
      .flatMap((marker) => repairsFor(model, marker)),
    dispose: () => undefined,
  }),
};

function repairsFor(
  model: Model,
  marker: monaco.editor.IMarkerData,
): monaco.languages.CodeAction[] {
  const { documents, store } = fileOf(model).session;
  const { deviceId } = store.getState();
  const line = marker.startLineNumber;
  if (!deviceId || line > model.getLineCount()) return [];
  const table = documents.open(symbolsDocument(deviceId)).doc;
  const lookup = new SymbolLookup(sourceOf(model));
  const isIl = model.getLanguageId() === 'il';
  const words = isIl
    ? wordsInLine(splitLine(model.getLineContent(line)))
    : [{ text: model.getValueInRange(marker), start: marker.startColumn - 1 }];

  return words.flatMap(({ text, start }) => {
    if (isIl && lookup.named(text, line)) return [];
    const [name] = lookup.fullNames(text, line).flatMap((each) => presentName(table, each) ?? []);
    const symbol = name && lookup.named(`.${name}`, line);
    if (!name || (isIl && !symbol)) return [];
    // Within a group, the plain name could mean another symbol.
    const spelling = isIl && lookup.named(name, line) !== symbol ? `.${name}` : name;
    const range = new monaco.Range(line, start + 1, line, start + 1 + text.length);
    const textEdit = { range, text: spelling };
    return {
      title: `Use the new name ${name}`,
      kind: 'quickfix',
      isPreferred: true,
      diagnostics: [marker],
      edit: { edits: [{ resource: model.uri, versionId: model.getVersionId(), textEdit }] },
    };
  });
}
