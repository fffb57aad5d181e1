import type { Definition, Evidence, OperandForm } from './instruction';
import { indexed, modify, number, read, spanning, write } from './operand-forms';

const A = indexed(read('a'));
const B = read('b');
const RESULT = indexed(write('result'));
const IN_PLACE = [indexed(modify('register')), number('power', -20, 18)];

function float(
  opcode: number,
  operands: OperandForm[],
  evidence: Evidence,
  help: string,
): Definition {
  return { opcode, operands, flags: 'ZPNE', evidence, help };
}

const MOTOROLA = {
  IFP: float(80, IN_PLACE, 'behaviour', 'Turns an integer, times 10 to the power, into a float.'),
  FPI: float(81, IN_PLACE, 'operands', 'Turns a float, times 10 to the power, into an integer.'),
  FADD: float(82, [A, B, RESULT], 'name', 'Adds floats.'),
  FSUB: float(83, [A, B, RESULT], 'operands', 'Subtracts float b from float a.'),
  FMUL: float(84, [A, B, RESULT], 'operands', 'Multiplies floats.'),
  FDIV: float(85, [A, B, RESULT], 'operands', 'Divides float a by float b.'),
  FCMP: float(86, [A, B], 'operands', 'Sets the status flags as float a - float b would.'),
  FSQR: float(87, [A, RESULT], 'none', 'Takes the square root.'),
  FSIN: float(88, [A, RESULT], 'none', 'Takes the sine of an angle in radians.'),
  FCOS: float(89, [A, RESULT], 'none', 'Takes the cosine of an angle in radians.'),
  FATAN: float(90, [A, RESULT], 'none', 'Takes the arc tangent, in radians.'),
  FEXP: float(91, [A, RESULT], 'none', 'Raises e to the power of a.'),
  FLN: float(92, [A, RESULT], 'operands', 'Takes the natural logarithm.'),
  FABS: float(93, [A, RESULT], 'operands', 'Drops the sign.'),
};

type Twins<Prefix extends string> = Record<`${Prefix}${keyof typeof MOTOROLA}`, Definition>;

function twins<Prefix extends string>(
  prefix: Prefix,
  opcodeOffset: number,
  format: string,
  widen: (form: OperandForm) => OperandForm = (form) => form,
): Twins<Prefix> {
  const entries = Object.entries(MOTOROLA).map(([mnemonic, { opcode, operands }]) => [
    prefix + mnemonic,
    float(opcode + opcodeOffset, operands.map(widen), 'name', `${mnemonic} for ${format}.`),
  ]);
  return Object.fromEntries(entries) as Twins<Prefix>;
}

function double(form: OperandForm): OperandForm {
  return form.access ? spanning(2, form) : form;
}

export const FLOATING_POINT = {
  ...MOTOROLA,
  ...twins('E', 20, 'IEEE single floats'),
  ...twins('D', 40, 'IEEE doubles, which fill two registers each', double),
  EFPD: float(136, [A, double(RESULT)], 'name', 'Turns an IEEE single into a double.'),
  DFPE: float(137, [double(A), RESULT], 'name', 'Turns a double into an IEEE single.'),
} satisfies Record<string, Definition>;
