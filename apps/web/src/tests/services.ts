import type { LinkedSymbol } from '@pcd/compiler';
import { isMedium } from '@pcd/model';
import type { TreeDevice } from '@pcd/model/documents';
import { foldName } from '@pcd/runtime/test-files';
import { client } from '../api/api';
import { placeOfSymbol } from '../builds/wording';
import { monaco } from '../editor/monaco';
import { fileOf, type Model, ownerOf } from '../editor/open-files';
import { FORMER_NAME_REPAIRS } from '../rename/former-names';
import { activeDevice } from '../workbench/session';
import { wantedAfter } from './completion';
import { faultsIn } from './faults';

const { languages, Range } = monaco;
const { CompletionItemKind: Kind } = languages;

/** A line that is half typed is nearly always faulty. */
const PAUSE_MS = 300;

/** Marks the faults of a test file, for as long as it is open. */
export function addTestServices(model: Model): void {
  if (model.isDisposed()) return;
  const { store } = fileOf(model).session;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const markSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => markFaults(model), PAUSE_MS);
  };
  const stopFollowing = store.subscribe((now, before) => {
    if (now.check !== before.check) markSoon();
  });
  model.onDidChangeContent(markSoon);
  model.onWillDispose(() => {
    stopFollowing();
    clearTimeout(timer);
  });
  markFaults(model);
}

function markFaults(model: Model): void {
  const state = fileOf(model).session.store.getState();
  const { check } = state;
  const device = activeDevice(state);
  // While the program has errors, some of its symbols may be missing.
  const known =
    device && check?.buildId
      ? { name: device.name, isHome: homeOf(model) === device, symbols: check.symbols }
      : undefined;
  const markers = faultsIn(model.getValue(), known).map(({ message, line, columns }) => ({
    severity: monaco.MarkerSeverity.Error,
    code: columns && 'undefined-symbol',
    message,
    startLineNumber: line,
    endLineNumber: line,
    startColumn: columns?.[0] ?? model.getLineFirstNonWhitespaceColumn(line),
    endColumn: columns?.[1] ?? model.getLineMaxColumn(line),
  }));
  monaco.editor.setModelMarkers(model, 'test-file', markers);
}

function devicesOf(model: Model): TreeDevice[] {
  return fileOf(model).session.store.getState().tree?.devices ?? [];
}

/** The device in which plain targets are looked up. */
function homeOf(model: Model): TreeDevice | undefined {
  const devices = devicesOf(model);
  const owner = ownerOf(model);
  return devices.length === 1 ? devices[0] : devices.find(({ id }) => id === owner);
}

async function symbolsOf(model: Model, { id }: TreeDevice): Promise<LinkedSymbol[]> {
  const { store, project } = fileOf(model).session;
  const { deviceId, check } = store.getState();
  if (deviceId === id && check) return check.symbols;
  return client.tests.symbols.query({ projectId: project.id, deviceId: id }).catch(() => []);
}

languages.registerCodeActionProvider('yaml', FORMER_NAME_REPAIRS);

languages.registerCompletionItemProvider('yaml', {
  triggerCharacters: ['/'],
  async provideCompletionItems(model, { lineNumber, column }) {
    const wanted = wantedAfter(model.getValueInRange(new Range(1, 1, lineNumber, column)));
    if (!wanted) return { suggestions: [] };
    const range = new Range(lineNumber, column - wanted.typed.length, lineNumber, column);
    const offer = (
      kind: monaco.languages.CompletionItemKind,
      insertText: string,
      description: string,
    ): monaco.languages.CompletionItem => {
      return {
        label: { label: insertText.replace(/: ?$/, ''), description },
        kind,
        insertText,
        range,
      };
    };
    if (wanted.kind === 'words') {
      return { suggestions: wanted.words.map(([text, help]) => offer(Kind.Keyword, text, help)) };
    }

    const devices = devicesOf(model);
    const named = wanted.device && foldName(wanted.device);
    const device = named ? devices.find(({ name }) => foldName(name) === named) : homeOf(model);
    const symbols = (device ? await symbolsOf(model, device) : []).filter(
      ({ type, name }) => isMedium(type) && !name.includes('#'),
    );
    const others = named ? [] : devices.filter((each) => each !== device);
    return {
      suggestions: [
        ...symbols.map((symbol) => offer(Kind.Variable, `${symbol.name}: `, placeOfSymbol(symbol))),
        ...others.map(({ name }) => ({
          ...offer(Kind.Module, `${name}/`, 'Device'),
          command: { id: 'editor.action.triggerSuggest', title: 'Offer its symbols' },
        })),
      ],
    };
  },
});
