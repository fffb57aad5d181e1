import { lineAt } from '../linker/program';
import { isDynamic } from '../symbols/declaration';
import type { Rule } from './rule';

/** `Base+1` is common for a single fixed address, but past a dynamic symbol lies a stranger. */
export const outsideSymbol: Rule = (program) => ({
  visit({ value: { owner }, effect, first, count, line, instruction }) {
    if (!owner || effect === 'name' || !(isDynamic(owner) || owner.definition.size)) return;
    const size = program.evaluator.sizeOf(owner);
    const offset = first - program.evaluator.valueOf(owner).number;
    if (offset >= 0 && offset + count <= size) return;
    const { name } = owner;
    const reached = name + (offset < 0 ? offset : `+${offset + count - 1}`);
    const message = `${instruction.mnemonic} reaches ${reached}, but ${name} has the size ${size}.`;
    const other = { site: owner, message: 'It is declared here.' };
    program.reporter.report('outside-symbol', lineAt(program, line), message, { other });
  },
});
