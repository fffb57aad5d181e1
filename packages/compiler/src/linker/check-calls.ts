import type { MessageCode } from '../diagnostics/messages';
import type { ControllerLimits } from '../image';
import { operandRange } from '../image/operand-range';
import type { OperandForm } from '../instructions';
import { describeValue, isConstant, isKnown, type Value } from '../symbols/value';
import { acceptedTypes, typeIn } from './operand-types';
import { formFor, type OperandUse, type Parameters } from './parameters';
import { type Identity, identityOf, lineAt, nextStatement, type Program, valueAt } from './program';

/** A `CFB` must give all the arguments that its FB uses, each of a kind that fits there. */
export function checkCalls(program: Program, parameters: Parameters): void {
  const listed = listedCounts(program);
  for (let line = 0; line < program.lines.length; line++) {
    if (lineAt(program, line).instruction?.mnemonic === 'CFB')
      checkCall(program, parameters, listed, line);
  }
}

/** Only an FB in Fupla lists its parameters. */
function listedCounts(program: Program): Map<Identity, number> {
  const counts = new Map<Identity, number>();
  const byPath = new Map(program.files.map((file) => [file.path, file.parameterCounts]));
  for (const { start } of program.blocks.filter(({ type }) => type === 'FB')) {
    const fb = valueAt(program, start);
    const count = byPath.get(lineAt(program, start).origin.file)?.get(fb.symbol?.key ?? '');
    if (count !== undefined) counts.set(identityOf(fb), count);
  }
  return counts;
}

function checkCall(
  program: Program,
  parameters: Parameters,
  listed: Map<Identity, number>,
  start: number,
): void {
  const { reporter } = program;
  const called = valueAt(program, start);
  if (!isKnown(called)) return;
  const site = lineAt(program, start);
  const fb = `FB ${called.symbol?.name ?? called.number}`;
  const given = nextStatement(program, start) - start - 1;
  const used = parameters.countOf(called.number);
  if (given < used && !site.scope.routine?.damaged) {
    const message = `${fb} uses ${used} parameters, but this call gives ${given}.`;
    reporter.report('call-arguments', site, message);
  }
  const most = listed.get(called.number) ?? given;
  if (given > most) {
    const message = `${fb} has ${most} ${most === 1 ? 'parameter' : 'parameters'}, but this call gives ${given}.`;
    reporter.report('extra-arguments', site, message);
  }
  for (let position = 1; position <= given; position++) {
    const argument = valueAt(program, start + position);
    if (!isKnown(argument) || argument.type === 'parameter') continue;
    const uses = parameters.usesOf(called.number, position);
    checkArgument(program, start + position, `Parameter ${position} of ${fb}`, uses);
  }
}

function checkArgument(program: Program, line: number, name: string, uses: OperandUse[]): void {
  const argument = valueAt(program, line);
  const report = (code: MessageCode, message: string, use: OperandUse): void => {
    const note = `${use.instruction.mnemonic} uses it here.`;
    const other = { site: lineAt(program, use.line), message: note };
    program.reporter.report(code, lineAt(program, line), message, { other });
  };
  for (const use of uses) {
    const wanted = unmetDemand(formFor(use, argument), argument, program.target.controller);
    if (!wanted) continue;
    const message = `${name} must be ${wanted}, not ${describeValue(argument)}.`;
    return report('call-arguments', message, use);
  }
  const writer = argument.type === 'I' && uses.find((use) => writes(formFor(use, argument)));
  if (!writer) return;
  const message = `${name} is written, but ${describeValue(argument)} is an input.`;
  report('input-argument-written', message, writer);
}

function writes({ access }: OperandForm): boolean {
  return access === 'write' || access === 'modify';
}

/** What the argument would have to be, if it does not fit the form. */
function unmetDemand(
  form: OperandForm,
  argument: Value,
  controller: ControllerLimits,
): string | undefined {
  const type = typeIn(form, argument);
  // `LDL` takes the address of a symbol, but a register passed for its value is a mistake.
  const isMistaken = type === 'number' && !isConstant(argument) && argument.type !== 'label';
  if (!type || isMistaken) return acceptedTypes(form);
  const [lowest, highest] = operandRange(form, type, controller);
  const fits = argument.number >= lowest && argument.number <= highest;
  return fits ? undefined : `from ${lowest} to ${highest}`;
}
