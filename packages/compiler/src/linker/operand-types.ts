import { SourceError } from '../diagnostics/reporter';
import type { Instruction, OperandForm, OperandType } from '../instructions';
import { describeValue, isConstant, type Value } from '../symbols/value';

/** The type that a value has in a given place, or nothing if it does not fit there. */
export function typeIn(form: OperandForm, value: Value): OperandType | undefined {
  const { type } = value;
  if (type === form.accepts[0] && !value.float) return type;
  if (type === 'string' || type === 'unknown' || type === 'invalid') return undefined;
  if (type === 'parameter') return form.literal ? undefined : type;
  const isLoaded = form.name === 'value' && form.implied === 'number';
  if (value.float) return isLoaded && form.wide ? 'number' : undefined;
  if (type !== 'label' && form.accepts.includes(type)) return type;
  if (isLoaded) return 'number';
  if (type === 'label') {
    return form.implied === 'number' || form.implied === 'K' ? form.implied : undefined;
  }
  // Where a bare number is an address, as in `JPI 5`, `K 5` does not mean the same.
  const isAddress = form.implied === 'R' || form.implied === 'I';
  return type === 'number' || (type === 'K' && !isAddress) ? form.implied : undefined;
}

export function wrongType({ mnemonic }: Instruction, form: OperandForm, value: Value): SourceError {
  const found = describeValue(value);
  if (value.type === 'parameter') {
    return new SourceError(
      'bad-parameter',
      `The ${form.name} of ${mnemonic} cannot be the parameter ${found}.`,
      {
        suggestion: form.wide
          ? 'A parameter has 16 bits: load it with LDL and LDH, or pass a register.'
          : undefined,
      },
    );
  }
  const message = `The ${form.name} of ${mnemonic} must be ${acceptedTypes(form)}, not ${found}.`;
  return new SourceError('wrong-type', message, { suggestion: adviceFor(form, value) });
}

export function acceptedTypes({ accepts, jump }: OperandForm): string {
  if (jump) return 'a label or a number';
  const names = accepts.map((type) => (type === 'number' ? 'a number' : type));
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' or ');
}

function adviceFor({ accepts, access }: OperandForm, value: Value): string | undefined {
  if (!isConstant(value)) return undefined;
  if (value.type === 'K' || value.float) {
    return accepts.includes('R') && access === 'read'
      ? 'Load the value into a register with LD first.'
      : undefined;
  }
  return value.symbol ? undefined : `Give it a type, such as ${accepts[0]} ${value.number}.`;
}
