import type { Definition } from './instruction';
import { literal, numbered } from './operand-forms';

export const GRAFTEC = {
  SB: {
    opcode: 170,
    operands: [literal(numbered('SB'))],
    evidence: 'name',
    help: 'Starts a sequential block, which holds only steps and transitions.',
  },
  ESB: {
    opcode: 171,
    operands: [],
    evidence: 'none',
    help: 'Ends an SB.',
  },
  IST: {
    opcode: 172,
    operands: [literal(numbered('ST'))],
    more: 'links',
    evidence: 'none',
    help: 'Starts an initial step, which runs at the first call after a cold start.',
  },
  ST: {
    opcode: 173,
    operands: [literal(numbered('ST'))],
    more: 'links',
    evidence: 'name',
    help: 'Starts a step, which runs once. `I n` and `O n` name the transitions before and after it.',
  },
  EST: {
    opcode: 174,
    operands: [],
    evidence: 'none',
    help: 'Ends a step.',
  },
  TR: {
    opcode: 175,
    operands: [literal(numbered('TR'))],
    more: 'links',
    evidence: 'name',
    help: 'Starts a transition. `I n` and `O n` name the steps before and after it.',
  },
  ETR: {
    opcode: 176,
    operands: [],
    accu: 'read',
    evidence: 'none',
    help: 'Ends a transition, which passes if the ACCU is 1 and is otherwise tried at the next call.',
  },
  CSB: {
    opcode: 177,
    operands: [numbered('SB')],
    condition: 'optional',
    evidence: 'behaviour',
    help: 'Calls an SB, which returns as soon as it has to wait.',
  },
  RSB: {
    opcode: 178,
    operands: [numbered('SB'), numbered('ST', 'step')],
    condition: 'optional',
    evidence: 'none',
    help: 'Restarts an SB at a step.',
  },
} satisfies Record<string, Definition>;
