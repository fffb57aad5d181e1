import type { Diagnostic } from '@pcd/compiler';
import { monaco } from './monaco';

const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  info: monaco.MarkerSeverity.Info,
};

export function markProblems(model: monaco.editor.ITextModel, diagnostics: Diagnostic[]): void {
  const markers = diagnostics.map((diagnostic) => ({
    severity: SEVERITIES[diagnostic.severity],
    code: diagnostic.code,
    message: [diagnostic.message, diagnostic.suggestion].filter(Boolean).join('\n'),
    startLineNumber: diagnostic.line,
    endLineNumber: diagnostic.line,
    startColumn: diagnostic.column,
    endColumn: diagnostic.endColumn,
  }));
  monaco.editor.setModelMarkers(model, 'build', markers);
}
