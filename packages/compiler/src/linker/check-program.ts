import type { Site } from '../diagnostics/site';
import { CLOSER, isElement, isOpener } from '../image/blocks';
import type { NumberedType } from '../image';
import { operandRange } from '../image/operand-range';
import { describeValue, isConstant, isKnown, isMissing, withType } from '../symbols/value';
import type { Access, Accesses } from './accesses';
import { spaceOf } from './address-set';
import type { LinkedData } from './data';
import { acceptedTypes, typeIn } from './operand-types';
import { formFor, type Parameters } from './parameters';
import { identityOf, lineAt, nextStatement, type Program, valueAt } from './program';

const DEFINED_TYPES = new Set(['COB', 'PB', 'FB', 'SB', 'ST', 'TEXT', 'DB']);

/** Whatever the code names must exist once, and a call must fit the FB that it calls. */
export function checkProgram(program: Program, accesses: Accesses, data: LinkedData[]): void {
  const defined = new Definitions(program);
  for (const { type, start, source } of program.blocks) {
    const value = valueAt(program, start);
    if (source)
      defined.add(
        type === 'IST' ? 'ST' : type,
        isKnown(value) ? value.number : undefined,
        lineAt(program, start),
      );
  }
  for (const { definition, number } of data) {
    if (definition.type !== 'DBXSEG')
      defined.add(definition.type, isKnown(number) ? number.number : undefined, definition);
  }
  accesses.forEach((access) => {
    if (!isKnown(access.value)) return;
    if (DEFINED_TYPES.has(access.type)) defined.require(access);
    else if (access.count > 1) checkRun(program, access);
  });
  for (let start = 0; start < program.lines.length; start++) {
    const { instruction } = lineAt(program, start);
    if (instruction?.mnemonic === 'CFB') checkArguments(program, accesses.parameters, start);
    else if (instruction?.operands[0]?.span === 'run') checkOrder(program, start);
  }
}

class Definitions {
  private readonly sites = new Map<string, { type: string; site: Site }>();
  /** The types of which one has a faulty number, and so may be the one that seems missing. */
  private readonly doubtful = new Set<string>();

  constructor(private readonly program: Program) {}

  add(type: string, number: number | undefined, site: Site): void {
    const key = `${spaceOf(type)} ${number}`;
    const first = this.sites.get(key);
    if (number === undefined) this.doubtful.add(type);
    else if (!first) this.sites.set(key, { type, site });
    else {
      const message =
        first.type === type
          ? `${type} ${number} is defined twice.`
          : `${type} ${number} has the number of ${first.type} ${number}.`;
      const other = { site: first.site, message: 'The other one is here.' };
      this.program.reporter.report('duplicate-block', site, message, { other });
    }
  }

  require({ type, first, line, value, instruction, index }: Access): void {
    const { reporter, incomplete } = this.program;
    // An argument that no instruction of ours uses, or a number that is only loaded, may name anything.
    const isOnlyNamed =
      this.program.forms[line]?.name === 'argument'
        ? instruction.more !== undefined
        : instruction.mnemonic.startsWith('LD') || (value.type === 'K' && value.owner);
    if (isOnlyNamed || index || incomplete || this.doubtful.has(type)) return;
    if (this.sites.get(`${spaceOf(type)} ${first}`)?.type === type) return;
    const name = describeValue(withType(type, value));
    const suggestion = isOpener(type)
      ? `Write it, from ${type} to ${CLOSER[type]}, or link the file that has it.`
      : `Define it, like this: ${type} ${value.symbol?.name ?? first} [10].`;
    const where = isElement(type) ? 'any SB' : 'any linked file';
    reporter.report(
      'missing-block',
      lineAt(this.program, line),
      `${name} is not defined in ${where}.`,
      { suggestion },
    );
  }
}

function checkRun(program: Program, { type, first, count, line, instruction }: Access): void {
  const last = program.target.controller.last[type as NumberedType];
  if (first + count - 1 <= last) return;
  const message = `${instruction.mnemonic} uses ${count} addresses from ${type} ${first}, but the last is ${type} ${last}.`;
  program.reporter.report('out-of-range', lineAt(program, line), message);
}

function checkOrder(program: Program, start: number): void {
  const [first, last] = [valueAt(program, start), valueAt(program, start + 1)];
  if (first.type !== 'R' || last.type !== 'R' || !isKnown(first) || !isKnown(last)) return;
  const { reporter } = program;
  const site = lineAt(program, start);
  if (first.number > last.number) {
    reporter.report(
      'out-of-range',
      site,
      `The run from R ${first.number} cannot end at R ${last.number}.`,
      {
        suggestion: 'Name the lower register first.',
      },
    );
  } else if (first.number === 0 && site.instruction?.mnemonic === 'SHID') {
    reporter.report(
      'out-of-range',
      site,
      'SHID writes the register before the run, and R 0 has none.',
    );
  }
}

function checkArguments(program: Program, parameters: Parameters, start: number): void {
  const { reporter, target } = program;
  const called = valueAt(program, start);
  if (isMissing(called)) return;
  const fb = identityOf(called);
  const name = `FB ${called.symbol?.name ?? called.number}`;
  const given = nextStatement(program, start) - start - 1;
  const site = lineAt(program, start);
  if (given < parameters.countOf(fb) && !site.scope.routine?.damaged) {
    reporter.report(
      'call-arguments',
      site,
      `${name} uses ${parameters.countOf(fb)} parameters, but this call gives ${given}.`,
    );
  }
  for (let position = 1; position <= given; position++) {
    const value = valueAt(program, start + position);
    if (!isKnown(value) || value.type === 'parameter') continue;
    for (const use of parameters.usesOf(fb, position)) {
      const { instruction, line } = use;
      const form = formFor(use, value);
      // `LDL` takes the address of a symbol, but a register passed for its value is a mistake.
      const type =
        form.implied === 'number' && !isConstant(value) && value.type !== 'label'
          ? undefined
          : typeIn(form, value);
      const [lowest, highest] = type ? operandRange(form, type, target.controller) : [];
      if (
        lowest !== undefined &&
        highest !== undefined &&
        value.number >= lowest &&
        value.number <= highest
      )
        continue;
      const wanted = type ? `from ${lowest} to ${highest}` : acceptedTypes(form);
      const message = `Parameter ${position} of ${name} must be ${wanted}, not ${describeValue(value)}.`;
      const other = {
        site: lineAt(program, line),
        message: `${instruction.mnemonic} uses it here.`,
      };
      reporter.report('call-arguments', lineAt(program, start + position), message, { other });
      break;
    }
  }
}
