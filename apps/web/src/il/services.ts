import { SPELLINGS } from '@pcd/compiler/instructions';
import { keyOf, splitLine } from '@pcd/compiler/syntax';
import { placeOfSymbol } from '../builds/wording';
import { monaco } from '../editor/monaco';
import type { Place, Session } from '../workbench/session';
import { IL_CONFIGURATION, IL_TOKENS } from './colouring';
import { inColumns, indentFor } from './columns';
import { type Offer, offersAt } from './completion';
import { placeForDeclaration, splitDeclaration } from './declare-in-place';
import { labelsAround, outlineOf } from './outline';
import { type Source, symbolNamed } from './symbol-lookup';

type Model = monaco.editor.ITextModel;

const { languages, Range } = monaco;
const { CompletionItemKind: Kind } = languages;
const OFFER_KINDS: Record<Offer['kind'], monaco.languages.CompletionItemKind> = {
  instruction: Kind.Keyword,
  directive: Kind.Module,
  symbol: Kind.Variable,
  label: Kind.Reference,
};

/** Monaco's providers serve a whole language, so they look up which file they are asked about. */
const files = new WeakMap<Model, { session: Session; path: string }>();

export function addIlServices(
  editor: monaco.editor.IStandaloneCodeEditor,
  model: Model,
  session: Session,
  path: string,
): void {
  files.set(model, { session, path });

  editor.onDidChangeCursorPosition(({ position }) => {
    const { key } = splitLine(model.getLineContent(position.lineNumber));
    if (SPELLINGS.has(key)) session.store.setState({ helpTopic: { mnemonic: key } });
  });
  const actions = [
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

function sourceOf(model: Model): Source {
  const file = files.get(model);
  const symbols = file?.session.store.getState().check?.symbols ?? [];
  return { path: file?.path ?? '', lines: model.getLinesContent(), symbols };
}

function declarationAt(model: Model, position: monaco.Position): Place | undefined {
  const source = sourceOf(model);
  const name = model.getWordAtPosition(position)?.word ?? '';
  const label = labelsAround(source.lines, position.lineNumber).find(
    (each) => keyOf(each.name) === keyOf(name),
  );
  return label
    ? { file: source.path, line: label.line }
    : symbolNamed(source, name, position.lineNumber);
}

function replaceLine(model: Model, line: number, text: string): monaco.languages.TextEdit[] {
  if (text === model.getLineContent(line)) return [];
  return [{ range: new Range(line, 1, line, model.getLineMaxColumn(line)), text }];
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
    const symbol = symbolNamed(sourceOf(model), word.word, position.lineNumber);
    if (!symbol) return undefined;
    const summary = `${symbol.name}: ${placeOfSymbol(symbol)}${symbol.dynamic ? ', dynamic' : ''}`;
    return { contents: [summary, symbol.comment].filter(Boolean).map(plain) };
  },
});

languages.registerOnTypeFormattingEditProvider('il', {
  autoFormatTriggerCharacters: ['\n'],
  provideOnTypeFormattingEdits(model, { lineNumber }) {
    const source = sourceOf(model);
    const { lines } = source;
    const finished = lineNumber - 1;
    const typed = lines[finished - 1] ?? '';
    // A name that exists is left as typed, for the build to report.
    const split = splitDeclaration(typed);
    const declared = split && !symbolNamed(source, split.name, finished) ? split : undefined;

    const edits = replaceLine(model, finished, declared?.use ?? inColumns(typed));
    if (lines[finished]?.trim() === '')
      edits.push(...replaceLine(model, lineNumber, indentFor(lines, finished)));
    if (declared) {
      const line = placeForDeclaration(lines) + 1;
      edits.unshift({ range: new Range(line, 1, line, 1), text: `${declared.declaration}\n` });
    }
    return edits;
  },
});

languages.registerDocumentRangeFormattingEditProvider('il', {
  provideDocumentRangeFormattingEdits: (model, { startLineNumber, endLineNumber }) =>
    model
      .getLinesContent()
      .slice(startLineNumber - 1, endLineNumber)
      .flatMap((text, index) => replaceLine(model, startLineNumber + index, inColumns(text))),
});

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
