import type { Diagnostic, LinkedSymbol } from '@pcd/compiler';
import { fileKind, isDiagramFile } from '@pcd/model';
import { constantText } from '../symbols/rows/numbers';
import { countOf } from '../ui/parts';
import type { Place } from '../workbench/session';

export function problemCounts(diagnostics: Diagnostic[]): string {
  const count = (wanted: Diagnostic['severity']): string =>
    countOf(diagnostics.filter(({ severity }) => severity === wanted).length, wanted);
  return `${count('error')}, ${count('warning')}`;
}

export function shortBuildId(buildId: string): string {
  return buildId.slice(0, 8);
}

export function placeOfSymbol(symbol: LinkedSymbol): string {
  const { type, address, size } = symbol;
  if (type === 'CONST') return constantText(symbol);
  return `${type} ${address}${size > 1 ? `[${size}]` : ''}`;
}

/** A line of a diagram's IL means nothing to its author, but the title of its span does. */
export function placeText({ file, line, symbolId, title }: Place, spanTitle?: string): string {
  const onDiagram = title ?? spanTitle?.replace(/^\w+ |, at .*/g, '');
  const counted = fileKind(file) === 'watch' ? 'row' : 'line';
  const inText = line && !isDiagramFile(file) && `${counted} ${line}`;
  return [file.split('/').at(-1), symbolId ? 'symbols' : (onDiagram ?? inText)]
    .filter(Boolean)
    .join(', ');
}
