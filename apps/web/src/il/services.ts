import { SPELLINGS } from '@pcd/compiler/instructions';
import { keyOf, splitLine } from '@pcd/compiler/syntax';
import { placeOfSymbol } from '../builds/wording';
import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model, sourceOf } from '../editor/open-files';
import { FORMER_NAME_REPAIRS } from '../rename/former-names';
import type { Place } from '../workbench/session';
import { IL_CONFIGURATION, IL_TOKENS } from './colouring';
import { inColumns, skippedLines } from './columns';
import { type Offer, offersAt } from './completion';
import { finishLine, replaceLine } from './finish-line';
import { addOtherViews } from './other-views';
import { labelsAround, outlineOf } from './outline';
import { SymbolLookup } from './symbol-lookup';

const { languages, Range } = monaco;
const { CompletionItemKind: Kind } = languages;
const OFFER_KINDS: Record<Offer['kind'], monaco.languages.CompletionItemKind> = {
  instruction: Kind.Keyword,
  directive: Kind.Module,
  symbol: Kind.Variable,
  label: Kind.Reference,
};

export function addIlServices(editor: Editor, model: Model): void {
  const { session } = fileOf(model);
  addOtherViews(editor, model);
  editor.onDidChangeCursorPosition(({ position }) => {
    const { key } = splitLine(model.getLineContent(position.lineNumber));
    const { helpTopic } = session.store.getState();
    const isShown = helpTopic && 'mnemonic' in helpTopic && helpTopic.mnemonic === key;
    if (SPELLINGS.has(key) && !isShown) session.store.setState({ helpTopic: { mnemonic: key } });
  });
  const actions = [
    editor.addAction({
      id: 'finish-line',
      label: 'Finish the line',
      keybindings: [monaco.KeyCode.Enter],
      keybindingContext: 'editorTextFocus && !editorReadonly && !suggestWidgetVisible',
      run: () => finishLine(editor, model),
    }),
    editor.addAction({
      id: 'help',
      label: 'Help on this instruction',
      keybindings: [monaco.KeyCode.F1],
      run: () => session.store.setState({ sideTab: 'help' }),
    }),
    editor.addAction({
      id: 'declaration',
      label: 'Go to declaration',
      keybindings: [monaco.KeyCode.F12],
      contextMenuGroupId: 'navigation',
      run() {
        const position = editor.getPosition();
        const place = position && declarationAt(model, position);
        if (place) session.openPlace(place);
      },
    }),
  ];
  editor.onDidDispose(() => actions.forEach((action) => action.dispose()));
}

function declarationAt(model: Model, position: monaco.Position): Place | undefined {
  const source = sourceOf(model);
  const name = model.getWordAtPosition(position)?.word ?? '';
  const label = labelsAround(source.lines, position.lineNumber).find(
    (each) => keyOf(each.name) === keyOf(name),
  );
  if (!label) return new SymbolLookup(source).named(name, position.lineNumber);
  const { line } = label;
  const { elementId: pageId } = fileOf(model);
  return { file: source.path, line, diagram: pageId ? { pageId, line } : undefined };
}

/** Users' comments must stay text in a hover, which is Markdown. */
function plain(text: string): monaco.IMarkdownString {
  return { value: text.replace(/[!-/:-@[-`{-~]/g, '\\$&') };
}

languages.register({ id: 'il' });
languages.setMonarchTokensProvider('il', IL_TOKENS);
languages.setLanguageConfiguration('il', IL_CONFIGURATION);

languages.registerCompletionItemProvider('il', {
  provideCompletionItems(model, position) {
    const { lineNumber } = position;
    const { startColumn, endColumn } = model.getWordUntilPosition(position);
    const before = model.getLineContent(lineNumber).slice(0, startColumn - 1);
    const range = new Range(lineNumber, startColumn, lineNumber, endColumn);
    return {
      suggestions: offersAt(sourceOf(model), lineNumber, before).map(
        ({ kind, text, detail, help }) => ({
          label: { label: text, description: detail },
          kind: OFFER_KINDS[kind],
          documentation: help,
          insertText: text,
          range,
        }),
      ),
    };
  },
});

languages.registerHoverProvider('il', {
  provideHover(model, position) {
    const word = model.getWordAtPosition(position);
    const line = splitLine(model.getLineContent(position.lineNumber));
    if (!word || word.startColumn > line.end) return undefined;

    const instruction = SPELLINGS.get(keyOf(word.word))?.instruction;
    if (instruction) return { contents: [plain(instruction.help)] };
    const symbol = new SymbolLookup(sourceOf(model)).named(word.word, position.lineNumber);
    if (!symbol) return undefined;
    const summary = `${symbol.name}: ${placeOfSymbol(symbol)}${symbol.dynamic ? ', dynamic' : ''}`;
    return { contents: [summary, symbol.comment].filter(Boolean).map(plain) };
  },
});

languages.registerDocumentRangeFormattingEditProvider('il', {
  provideDocumentRangeFormattingEdits(model, { startLineNumber, endLineNumber }) {
    const lines = model.getLinesContent();
    const skipped = skippedLines(lines);
    return lines.flatMap((text, index) => {
      const isChosen = startLineNumber <= index + 1 && index < endLineNumber;
      return isChosen && !skipped.has(index) ? replaceLine(model, index + 1, inColumns(text)) : [];
    });
  },
});

languages.registerCodeActionProvider('il', FORMER_NAME_REPAIRS);

languages.registerFoldingRangeProvider('il', {
  provideFoldingRanges: (model) =>
    outlineOf(model.getLinesContent()).map(({ firstLine, lastLine }) => ({
      start: firstLine,
      end: lastLine,
    })),
});

languages.registerDocumentSymbolProvider('il', {
  provideDocumentSymbols: (model) =>
    outlineOf(model.getLinesContent()).map(({ title, comment, firstLine, lastLine }) => ({
      name: title,
      detail: comment,
      kind: languages.SymbolKind.Function,
      tags: [],
      range: new Range(firstLine, 1, lastLine, model.getLineMaxColumn(lastLine)),
      selectionRange: new Range(firstLine, 1, firstLine, 1),
    })),
});
