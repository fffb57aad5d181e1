import type { Statement } from '@pcd/compiler/image';
import { type OperandForm, operandForms } from '@pcd/compiler/instructions';
import { MEANINGS } from '../instructions';
import { CONDITIONS } from '../instructions/status';
import { isConstant } from '../memory/cells';
import type { Media } from '../memory/media';
import { js, type Js, NOTHING } from './js';
import type { Site } from './meaning';
import { parameterCell, resolveOperand } from './operand';

export function translateStatement(site: Site, media: Media): Js {
  const { instruction, condition } = site.statement;
  if (!instruction.simulated) return NOTHING;
  const code = inEitherOrder(site.statement, (forms) => translateAs(forms, site, media));
  const isConditional = condition && instruction.condition === 'optional';
  return isConditional ? js`if (${CONDITIONS[condition]}) { ${code} }` : js`{ ${code} }`;
}

/** Where parameters hide which way a TFR goes, the call decides. */
function inEitherOrder(
  { instruction, operands: [first, second] }: Statement,
  translate: (forms: readonly OperandForm[]) => Js,
): Js {
  if (!instruction.reversed || first?.type !== 'parameter' || second?.type !== 'parameter') {
    return translate(operandForms(instruction, first?.type, second?.type));
  }
  return js`
    if (${isConstant}(${parameterCell(first.value)})) { ${translate(instruction.operands)} }
    else { ${translate(instruction.reversed)} }`;
}

function translateAs(forms: readonly OperandForm[], site: Site, media: Media): Js {
  const { instruction, indexed, operands } = site.statement;
  const meaning = MEANINGS[instruction.mnemonic];
  if (!meaning) throw new Error(`The virtual PCD lacks the instruction ${instruction.mnemonic}.`);

  const resolved = forms.flatMap((form, position) => {
    const operand = operands[position];
    const use = { form, position, indexed: indexed && !!form.indexed, media, fail: site.fail };
    return operand ? resolveOperand(operand, use) : [];
  });
  return js`${resolved.map(({ setUp }) => setUp)} ${meaning(site, ...resolved)}`;
}
