import {
  type Evidence,
  type Instruction,
  INSTRUCTIONS,
  type OperandForm,
} from '@pcd/compiler/instructions';

const INTRODUCTION = `
# IL instructions

Written by \`npm run reference\` from the instruction table. [il.md](il.md) describes the language.

- **Mnemonic:** \`[X]\` marks an indexed form, and \`[cc]\` an optional condition: H, L, P, N, Z or E.
- **Operands** stand one to a line. Those in **bold** are written, and \`+i\` marks those to which the X form adds the index register.
- **Lines** is the number of program lines, which is what jump distances count.
- **Flags** are the status flags that follow the result.
- **Confirmed** is how much the maker's manuals or real programs show: the behaviour, only the operands, only the name, or nothing. The rest is recalled, and so is every \`+i\` of an instruction with several operands. Nothing was run on a real controller.
`;

const CONFIRMED: Record<Evidence, string> = {
  behaviour: 'behaviour',
  operands: 'operands',
  name: 'name',
  none: 'nothing',
};

const ACCU_REMARKS: Partial<Record<NonNullable<Instruction['accu']>, string>> = {
  gate: 'Only if the ACCU is 1.',
  'gate T C': 'On a timer or counter, only if the ACCU is 1.',
};

export function instructionsPage(): string {
  const families = [...new Set(INSTRUCTIONS.map(({ family }) => family))];
  const sections = families.map((family) =>
    [
      `## ${family}\n`,
      '| Mnemonic | Operands | Lines | Flags | Effect | Confirmed |',
      '| --- | --- | --- | --- | --- | --- |',
      ...INSTRUCTIONS.filter((each) => each.family === family).map(row),
    ].join('\n'),
  );
  return [INTRODUCTION, ...sections].join('\n\n');
}

function row(instruction: Instruction): string {
  const { mnemonic, indexable, condition, operands, reversed, more, accu } = instruction;
  const orders = [operands, reversed].flatMap(
    (forms) => forms?.map(describeOperand).join(', ') || [],
  );
  const remarks = [accu && ACCU_REMARKS[accu], !instruction.simulated && '_Not simulated._'];
  const cells = [
    `\`${mnemonic}${indexable ? '[X]' : ''}${condition === 'optional' ? ' [cc]' : ''}\``,
    [orders.join('; or '), more, condition === 'required' && 'mode'].filter(Boolean).join(', '),
    `${instruction.lines}${more ? ' + n' : ''}`,
    instruction.flags ?? '',
    [instruction.help, ...remarks].filter(Boolean).join(' '),
    CONFIRMED[instruction.evidence],
  ];
  return `| ${cells.join(' | ')} |`;
}

function describeOperand({ name, accepts, range, access, indexed, wide }: OperandForm): string {
  const label = access === 'write' || access === 'modify' ? `**${name}**` : name;
  const values = wide ? '32 bits' : (range?.join('..') ?? accepts.join(' '));
  return `${label} (${values}${indexed ? ' +i' : ''})`;
}
