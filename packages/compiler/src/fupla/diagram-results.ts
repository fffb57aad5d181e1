import { type Address, isMedium } from '@pcd/model';
import type { CompiledDiagram, Diagnostic } from '../build-result';
import type { Reporter } from '../diagnostics/reporter';
import type { LinkedProgram } from '../linker/link';
import { isConstant } from '../symbols/value';
import type { Translation } from './diagram-file';
import { placeOfLine, spanAt } from './il-writer';
import { evaluateIn } from './symbol-lookup';

const CALL_ADVICE =
  'Stretch the FBox to one field for each parameter, and fill them in that order.';

type Translations = ReadonlyMap<string, Translation>;

/** By file id and then by `ITEM` or `ITEM.MEMBER`, where a value can be read, or what it always is. */
export type Signals = Record<string, Record<string, Address | number>>;

export function reportFaults(translations: Translations, reporter: Reporter): void {
  for (const [file, { il }] of translations) {
    for (const { code, line, message, pinId } of il.faults) {
      const site = { origin: { file }, line, column: 1, endColumn: 1 };
      reporter.report(code, site, message, { pinId });
    }
  }
}

/** A message about generated IL is about the FBox or connector that the line was made from. */
export function placedOnDiagram(diagnostic: Diagnostic, translations: Translations): Diagnostic {
  const { file, line, symbolId, message, code } = diagnostic;
  const spans = symbolId || code === 'no-cob' ? undefined : translations.get(file)?.il.spans;
  const span = spans && spanAt(spans, line);
  if (!span) return diagnostic;
  const diagram = { ...placeOfLine(span, line), ...diagnostic.diagram };
  const advice = diagram.itemId && code === 'call-arguments' && { suggestion: CALL_ADVICE };
  return { ...diagnostic, ...advice, diagram, message: `${span.title}: ${message}` };
}

export function compiledDiagrams(translations: Translations): CompiledDiagram[] {
  return [...translations].map(([path, { text, il }]) => ({ path, text, spans: il.spans }));
}

/** A wire that shares its address with others has no signal. */
export function signalsOf(
  { files, evaluator, sharedSymbols }: LinkedProgram,
  translations: Translations,
): Signals {
  const signals: Signals = {};
  for (const file of files) {
    const operands = translations.get(file.path)?.il.signals;
    if (!operands) continue;
    const found = [...operands].flatMap(([key, text]): [string, Address | number][] => {
      const value = evaluateIn(evaluator, file, text);
      const { type, number, owner } = value;
      if (isConstant(value)) return [[key, number]];
      const isLive = isMedium(type) && !(owner && sharedSymbols.has(owner));
      return isLive ? [[key, { medium: type, number }]] : [];
    });
    signals[file.id] = Object.fromEntries(found);
  }
  return signals;
}
