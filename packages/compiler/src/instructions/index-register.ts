import type { Definition } from './instruction';
import { read, REGISTER_OR_K, write } from './operand-forms';

export const INDEX_REGISTER = {
  SEI: {
    opcode: 45,
    operands: [read('value', REGISTER_OR_K)],
    evidence: 'behaviour',
    help: 'Sets the index register.',
  },
  INI: {
    opcode: 46,
    operands: [read('limit', REGISTER_OR_K)],
    accu: 'write',
    evidence: 'behaviour',
    help: 'Below the limit, adds 1 to the index register and sets the ACCU. Otherwise clears the ACCU.',
  },
  DEI: {
    opcode: 47,
    operands: [read('limit', REGISTER_OR_K)],
    accu: 'write',
    evidence: 'name',
    help: 'Above the limit, takes 1 from the index register and sets the ACCU. Otherwise clears the ACCU.',
  },
  STI: {
    opcode: 48,
    operands: [write('target')],
    evidence: 'operands',
    help: 'Stores the index register in a register.',
  },
  RSI: {
    opcode: 49,
    operands: [read('source')],
    evidence: 'operands',
    help: 'Restores the index register from a register.',
  },
} satisfies Record<string, Definition>;
