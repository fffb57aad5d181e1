import type { NumberedType } from '../image';
import { isKnown } from '../symbols/value';
import type { Access } from './accesses';
import { lineAt, type Program, valueAt } from './program';

/** An instruction that uses several addresses in a row must find them all on the controller. */
export function checkRun(program: Program, access: Access): void {
  const { type, first, count, line, instruction } = access;
  const form = program.forms[line];
  if (count === 1 && form?.span !== 'run') return;
  const last = program.target.controller.last[type as NumberedType];
  const report = (message: string, suggestion?: string) =>
    program.reporter.report('out-of-range', lineAt(program, line), message, { suggestion });

  if (count > 1 && first + count - 1 > last) {
    const run = `${count} addresses from ${type} ${first}`;
    report(`${instruction.mnemonic} uses ${run}, but the last is ${type} ${last}.`);
  }
  if (form?.span !== 'run') return;
  const { number: from } = access.value;
  const to = valueAt(program, line + 1);
  if (isKnown(to) && to.type === 'R' && from > to.number) {
    report(
      `The run from R ${from} cannot end at R ${to.number}.`,
      'Name the lower register first.',
    );
  } else if (from === 0 && instruction.mnemonic === 'SHID') {
    report('SHID writes the register before the run, and R 0 has none.');
  }
}
