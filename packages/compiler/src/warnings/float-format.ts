import type { Site } from '../diagnostics/site';
import { lineAt, type Linker, valueAt } from '../linker/program';
import { isConstant, textOf, type Value } from '../symbols/value';
import type { Rule } from './rule';

/** A larger number is more likely the bits of a float, written in hexadecimal. */
const LARGEST_LIKELY_INTEGER = 2 ** 24;

/** A register holds bits, so a constant in the wrong format is loaded as quite another value. */
export function checkFloatFormat(
  { reporter }: Linker,
  register: Value,
  value: Value,
  site: Site,
): void {
  const symbol = register.symbol?.definition.format ? register.symbol : register.owner;
  const format = symbol?.definition.format;
  if (!format || !isConstant(value) || value.float === format || value.number === 0) return;
  if (!value.float && Math.abs(value.number) > LARGEST_LIKELY_INTEGER) return;
  const text = textOf(value);
  const found = value.float ? 'a float in the other format' : 'an integer';
  reporter.report('float-format', site, `${symbol.name} is R ${format}, but ${text} is ${found}.`, {
    suggestion: `Write ${/[.e]/.test(text) ? text : `${text}.0`}${format === 'IEEE' ? 'I' : ''}.`,
  });
}

export const loadedFloatFormat: Rule = (program) => ({
  visit({ instruction, effect, value, line }) {
    if (
      instruction.mnemonic !== 'LD' ||
      effect !== 'write' ||
      program.lines[line]?.instruction !== instruction
    ) {
      return;
    }
    checkFloatFormat(program, value, valueAt(program, line + 1), lineAt(program, line + 1));
  },
});
