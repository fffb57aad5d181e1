import type { ObjectFile } from '../assembler/object-file';
import { BuildStopped, Reporter, SourceError } from '../diagnostics/reporter';
import { startOf } from '../diagnostics/site';
import { Publics } from '../linker/publics';
import { Evaluator } from '../symbols/evaluator';
import { fileScope } from '../symbols/scope';
import { isConstant, isKnown, isMissing, UNKNOWN, type Value } from '../symbols/value';
import { parseExpression } from '../syntax/expression';
import { RESERVED_WORDS } from '../syntax/names';
import type { Target } from '../target';
import type { LookUp, Operand } from './operand';

/** Drops all messages: the link that follows gives them, with their true places. */
class Silence extends Reporter {
  override report(): void {}
}

/** Tells the types of symbols before any diagram has code, which depends on them. */
export function symbolLookup(files: ObjectFile[], target: Target): (file: ObjectFile) => LookUp {
  const publics = new Publics(files, new Silence());
  const evaluator = new Evaluator(target, new Silence(), {
    findPublic: (key, scope) => publics.find(key, scope),
    reportUndefined: () => undefined,
    addressOf: () => undefined,
    labelAt: () => UNKNOWN,
  });

  return (file) => (text) => {
    // A connector holds one operand, and nothing that the assembler would take for more.
    if (/[;$:\p{Cc}]|@STR/iu.test(text) || RESERVED_WORDS.has(text.toUpperCase())) {
      return { type: 'malformed', fault: `"${text}" is not a symbol, an address or a number.` };
    }
    if (/\bT#/i.test(text)) {
      return { type: 'malformed', fault: 'A Fupla time is a number of tenths of a second.' };
    }
    try {
      return operandOf(evaluateIn(evaluator, file, text));
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof BuildStopped)) throw error;
      return { type: 'malformed', fault: error.message };
    }
  };
}

export function evaluateIn(evaluator: Evaluator, file: ObjectFile, text: string): Value {
  const site = { ...startOf({ file: file.path }), scope: fileScope(file.symbols) };
  return evaluator.evaluate(parseExpression(text), site);
}

function operandOf(value: Value): Operand {
  if (isMissing(value)) return { type: 'undeclared' };
  if (!isConstant(value)) return { type: value.type, format: value.owner?.definition.format };
  const isWhole = isKnown(value) && !value.float;
  return { type: 'CONST', format: value.float, value: isWhole ? value.number : undefined };
}
