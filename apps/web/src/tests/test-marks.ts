import { monaco } from '../editor/monaco';
import type { WorkbenchState } from '../workbench/state';
import './coverage.css';

/** Returns a function that shows a test run in one editor: failed steps, and the lines that ran. */
export function testMarks(
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
  path: string,
): (state: WorkbenchState) => void {
  const bars = editor.createDecorationsCollection();

  const bar = (look: string, tooltip: string) => (line: number) => ({
    range: new monaco.Range(line, 1, line, 1),
    options: { linesDecorationsClassName: look, linesDecorationsTooltip: tooltip },
  });

  return ({ testRun, showsCoverage }) => {
    const coverage = showsCoverage
      ? testRun?.coverage.find(({ file }) => file === path)
      : undefined;
    bars.set([
      ...(coverage?.covered ?? []).map(bar('line-ran', 'The tests ran this line')),
      ...(coverage?.missed ?? []).map(bar('line-missed', 'No test ran this line')),
    ]);

    const failures = (testRun?.results ?? [])
      .filter(({ file }) => file === path)
      .flatMap((result) => result.failures);
    const markers = failures.map(({ message, line: wanted = 1 }) => {
      const line = Math.min(wanted, model.getLineCount());
      return {
        severity: monaco.MarkerSeverity.Error,
        message,
        startLineNumber: line,
        endLineNumber: line,
        startColumn: model.getLineFirstNonWhitespaceColumn(line),
        endColumn: model.getLineMaxColumn(line),
      };
    });
    monaco.editor.setModelMarkers(model, 'tests', markers);
  };
}
