import { INSTRUCTIONS, type OperandForm } from '@pcd/compiler/instructions';
import fc from 'fast-check';

/** Few addresses, so that instructions meet each other's results. */
const FEW = fc.nat(7);
const BLOCK_SIZE = 40;
const PARAMETERS = ['R', 'F', 'C', 'K'] as const;
const FLOW_FAMILIES = ['Blocks and flow', 'Graftec'];

export const word = fc.oneof(fc.integer({ min: -3, max: 40 }), fc.integer());

function operand({ accepts, range, literal }: OperandForm, inFb: boolean): fc.Arbitrary<string> {
  const direct = fc.constantFrom(...accepts).chain((type) => {
    if (type === 'number')
      return fc.integer({ min: range![0] < -20 ? 0 : range![0], max: range![1] }).map(String);
    if (type === 'DB' || type === 'TEXT')
      return fc.constant(`${type} ${type === 'DB' ? 4000 : 4001}`);
    if (literal) return fc.nat(type === 'L' ? 0 : 1).map((position) => `${type} ${position}`);
    return FEW.map((number) => `${type} ${type === 'C' ? 40 + number : number}`);
  });
  const fitting = PARAMETERS.flatMap((type, nth) => (accepts.includes(type) ? `=${nth + 1}` : []));
  return inFb && !literal && fitting.length
    ? fc.oneof(direct, fc.constantFrom(...fitting))
    : direct;
}

/** Any simulated instruction of the table that goes on with the next line. */
function plainInstruction(inFb: boolean) {
  const choices = INSTRUCTIONS.filter(
    ({ simulated, family, mnemonic }) =>
      simulated && !FLOW_FAMILIES.includes(family) && !/^(ACC|TFRI|(SHI|ROT)[UD])$/.test(mnemonic),
  );
  const common = choices.filter(({ family }) => family !== 'Floating point');
  return fc
    .oneof(fc.constantFrom(...choices), fc.constantFrom(...common))
    .chain(({ mnemonic, indexable, operands }) =>
      fc
        .tuple(fc.nat(3), ...operands.map((form) => operand(form, inFb)))
        .map(
          ([dice, ...texts]) => `${mnemonic}${indexable && !dice ? 'X' : ''} ${texts.join('|')}`,
        ),
    );
}

function flowInstruction(calls: string[]) {
  const condition = fc.constantFrom('', 'H', 'L', 'P', 'N', 'Z', 'E');
  const label = fc.nat(BLOCK_SIZE).map((number) => `At${number}`);
  const transfer = fc.constantFrom('NCOB ?', 'JPI ? 1', 'RCOB ? 1|3', ...calls);
  return fc.oneof(
    fc.constantFrom(...'HLCPNZE').map((letter) => `ACC ${letter}`),
    fc.constantFrom('SYSRD 7000|R 5', 'SYSWR 4014|K 15', 'ROTU R 1|R 4', 'LOCK 1', 'UNLOCK 1'),
    // A loop that counts its rounds shows exactly where the CPU interrupted it.
    condition.map((when) => `INC R 21|JR ${when} -1`),
    fc.tuple(condition, label).map(([when, to]) => `JR ${when} ${to}`),
    fc.tuple(condition, transfer).map(([when, il]) => il.replace('?', when)),
  );
}

/** Jumps go both ways, so some blocks never end. */
function body(calls: string[], inFb = false) {
  const plain = plainInstruction(inFb);
  const instruction = fc.oneof(plain, plain, plain, flowInstruction(calls));
  return fc.array(instruction, { maxLength: BLOCK_SIZE, size: 'max' }).map((lines) => {
    const labelled = Array.from({ length: BLOCK_SIZE + 1 }, (_, n) => `At${n}: ${lines[n] ?? ''}`);
    return `${labelled.join('|')} NOP`;
  });
}

const CALL_FB = ['CFB ? 0|R 1|F 2|C 40|K 3', 'CFB ? 0|R 2|F 1|C 41|K 0'];
const CALLS = ['CPB ? 0', 'CSB ? 0', ...CALL_FB];

export const randomProgram = fc
  .tuple(body(CALLS), body(CALLS), body(CALL_FB), body([], true), body([]), body([]), body([]))
  .map(
    ([cob0, cob1, pb, fb, step, transition, xob]) => `
      DB 4000 [4] 1, 2, 3 | TEXT 4001 "ABCDEF"
      COB 0 | 1 | ${cob0} | ECOB | COB 1 | 1 | ${cob1} | ECOB
      PB 0 | ${pb} | EPB | FB 0 | ${fb} | EFB
      SB 0 | IST 0 | I 0 | O 0 | ${step} | EST | TR 0 | I 0 | O 0 | ${transition} | ETR | ESB
      XOB 13 | INC R 20 | EXOB | XOB 14 | ${xob} | EXOB`,
  );
