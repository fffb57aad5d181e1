import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model } from '../editor/open-files';
import type { WorkbenchState } from '../workbench/state';
import { outdateTestRun } from './run-tests';
import './coverage.css';

interface Mark {
  line: number;
  /** A failure has no bar in the margin. */
  bar?: 'line-ran' | 'line-missed';
  text: string;
}

/** Shows the last test run in one editor: failed steps, and the lines that ran. */
export function addTestMarks(editor: Editor, model: Model): void {
  const { session, path } = fileOf(model);
  const { store } = session;
  const decorations = editor.createDecorationsCollection();
  let marks: Mark[] = [];

  function show({ showsCoverage, isTestRunOutdated: isOutdated }: WorkbenchState): void {
    const note = isOutdated ? ' (before the last edits)' : '';
    const look = (bar: string): string => (isOutdated ? `${bar} outdated` : bar);
    decorations.set(
      marks.map(({ line, bar, text }) => ({
        range: new monaco.Range(line, 1, line, 1),
        options:
          bar && showsCoverage
            ? { linesDecorationsClassName: look(bar), linesDecorationsTooltip: text + note }
            : {},
      })),
    );
    const markers = marks
      .filter(({ bar }) => !bar)
      .map(({ line, text }) => ({
        severity: isOutdated ? monaco.MarkerSeverity.Info : monaco.MarkerSeverity.Error,
        message: text + note,
        startLineNumber: line,
        endLineNumber: line,
        startColumn: model.getLineFirstNonWhitespaceColumn(line),
        endColumn: model.getLineMaxColumn(line),
      }));
    monaco.editor.setModelMarkers(model, 'tests', markers);
  }

  function follow(now: WorkbenchState, before?: WorkbenchState): void {
    if (now.testRun !== before?.testRun) {
      marks = marksIn(path, now).filter(({ line }) => line <= model.getLineCount());
    } else if (
      now.showsCoverage !== before?.showsCoverage ||
      now.isTestRunOutdated !== before.isTestRunOutdated
    ) {
      // The marks have moved with their lines.
      const ranges = decorations.getRanges();
      marks = marks.map((mark, at) => ({ ...mark, line: ranges[at]?.startLineNumber ?? 1 }));
    } else return;
    show(now);
  }

  follow(store.getState());
  editor.onDidDispose(store.subscribe(follow));
  editor.onDidChangeModelContent(() => outdateTestRun(session));
}

function marksIn(path: string, { testRun }: WorkbenchState): Mark[] {
  const { covered = [], missed = [] } = testRun?.coverage.find(({ file }) => file === path) ?? {};
  const results = testRun?.results.filter(({ file }) => file === path) ?? [];
  return [
    ...covered.map((line): Mark => ({ line, bar: 'line-ran', text: 'The tests ran this line' })),
    ...missed.map((line): Mark => ({ line, bar: 'line-missed', text: 'No test ran this line' })),
    ...results.flatMap(({ failures }) =>
      failures.map(({ line = 1, message }) => ({ line, text: message })),
    ),
  ];
}
