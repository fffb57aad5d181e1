import type { Site } from '../diagnostics/site';
import { CLOSER, isOpener } from '../image/blocks';
import { ARGUMENT } from '../instructions/operand-forms';
import { describeValue, isKnown, type Value, withType } from '../symbols/value';
import type { Access } from './accesses';
import { spaceOf } from './address-set';
import type { LinkedData } from './data';
import { lineAt, type Program, valueAt } from './program';

const MUST_BE_DEFINED = new Set(['COB', 'PB', 'FB', 'SB', 'ST', 'TEXT', 'DB']);

/** Each block, text and DB is defined at most once, and those that the code uses are defined. */
export class Definitions {
  private readonly defined = new Map<string, { type: string; site: Site }>();
  /** The types of which one has a faulty number, and so may be the one that seems missing. */
  private readonly doubtful = new Set<string>();

  constructor(
    private readonly program: Program,
    data: LinkedData[],
  ) {
    for (const { type, start } of program.blocks.filter(({ source }) => source)) {
      this.add(type === 'IST' ? 'ST' : type, valueAt(program, start), lineAt(program, start));
    }
    for (const { definition, number } of data) {
      if (definition.type !== 'DBXSEG') this.add(definition.type, number, definition);
    }
  }

  require(access: Access): void {
    const { type, first, line, value } = access;
    const { reporter, incomplete } = this.program;
    if (!MUST_BE_DEFINED.has(type) || incomplete || this.doubtful.has(type)) return;
    if (this.defined.get(`${spaceOf(type)} ${first}`)?.type === type || !this.isUsed(access)) {
      return;
    }
    const message = `${describeValue(withType(type, value))} is not defined in any linked file.`;
    const suggestion = isOpener(type)
      ? `Write it, from ${type} to ${CLOSER[type]}, or link the file that has it.`
      : `Define it, like this: ${type} ${value.symbol?.name ?? first} [10].`;
    reporter.report('missing-block', lineAt(this.program, line), message, { suggestion });
  }

  /** A number that is only loaded, handed to the firmware or indexed from need not exist. */
  private isUsed({ type, line, instruction, index }: Access): boolean {
    const form = this.program.forms[line];
    if (index) return false;
    return form === ARGUMENT ? !instruction.more : form?.accepts.includes(type) === true;
  }

  private add(type: string, value: Value, site: Site): void {
    const { number } = value;
    const key = `${spaceOf(type)} ${number}`;
    const first = this.defined.get(key);
    if (!isKnown(value)) this.doubtful.add(type);
    else if (!first) this.defined.set(key, { type, site });
    else {
      const fault = first.type === type ? 'is defined twice' : `has the number of a ${first.type}`;
      const other = { site: first.site, message: 'The other one is here.' };
      this.program.reporter.report('duplicate-block', site, `${type} ${number} ${fault}.`, {
        other,
      });
    }
  }
}
