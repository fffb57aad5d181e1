import type { Access, OperandForm, OperandType } from './instruction';

export const BITS = ['I', 'O', 'F', 'T', 'C'] as const;
/** `I n` and `O n` are one address, so an input is accepted wherever an output is. */
export const WRITABLE_BITS = ['O', 'F', 'I'] as const;
export const WORDS = ['R', 'T', 'C'] as const;
export const DATA = ['TEXT', 'DB'] as const;
export const REGISTER = ['R'] as const;
export const REGISTER_OR_K = ['R', 'K'] as const;

type Maker = (name: string, accepts?: readonly OperandType[]) => OperandForm;

function accessed(access: Access): Maker {
  return (name, accepts = REGISTER) => ({
    name,
    accepts,
    access,
    ...(accepts.includes('K') && { implied: 'K' }),
  });
}

/** Each takes a register, unless other types are given. */
export const read = accessed('read');
export const write = accessed('write');
export const modify = accessed('modify');

export function indexed(form: OperandForm): OperandForm {
  return { ...form, indexed: true };
}

export function spanning(span: OperandForm['span'], form: OperandForm): OperandForm {
  return { ...form, span };
}

export function indirect(name: string, accepts: readonly OperandType[]): OperandForm {
  return { name, accepts, indirect: true };
}

export function number(name: string, lowest: number, highest: number): OperandForm {
  return { name, accepts: ['number'], implied: 'number', range: [lowest, highest] };
}

export function wide(name: string, lowest: number): OperandForm {
  return { ...number(name, lowest, 2 ** 31 - 1), wide: true, literal: true };
}

/** A block, text or semaphore, which is usually written without its type. */
export function numbered(type: OperandType, name = 'number'): OperandForm {
  return { name, accepts: [type], implied: type };
}

export function literal(form: OperandForm): OperandForm {
  return { ...form, literal: true };
}

/** One further line of a call. */
export const ARGUMENT: OperandForm = {
  ...number('argument', -32768, 65535),
  accepts: [...BITS, 'R', 'K', 'number', ...DATA, 'SEMA', 'COB', 'PB', 'FB', 'SB', 'ST'],
};

/** One further line of a Graftec element: `I n` leads in, `O n` leads on. */
export const LINK: OperandForm = { name: 'link', accepts: ['I', 'O'], literal: true };

/** The highest position of each field of `MOV`. */
export const LAST_FIELD_POSITION = { Q: 31, N: 7, B: 3, W: 1, L: 0, D: 9 } as const;
export const LAST_K = 16383;
export const LAST_PARAMETER = 255;
