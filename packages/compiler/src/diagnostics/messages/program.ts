import { cob, lines, type MessageHelp } from './help';

export const PROGRAM_MESSAGES = {
  'no-cob': {
    severity: 'error',
    explanation: 'A controller runs its COBs in turn, so a program needs at least one.',
    suggestion: 'Add a COB, or link the file that has one.',
    wrong: lines('XOB   16', 'EXOB'),
    right: lines('XOB   16', 'EXOB', cob()),
  },
  'duplicate-block': {
    severity: 'error',
    explanation:
      'Two blocks, steps or transitions have one number. Texts and DBs share their numbers too.',
    suggestion: 'Give one of them another number.',
    wrong: lines(cob(), 'COB   0', '      0', 'ECOB'),
    right: lines(cob(), 'COB   1', '      0', 'ECOB'),
  },
  'missing-block': {
    severity: 'error',
    explanation: 'The program uses a block, text or DB that no linked file defines.',
    suggestion: 'Define it, or link the file that has it.',
    wrong: cob('CPB   1'),
    right: lines(cob('CPB   1'), 'PB    1', 'EPB'),
  },
  'bad-jump': {
    severity: 'error',
    explanation:
      'A jump must land on an instruction of its own block. Distances count program lines from ' +
      'the jump itself, and an instruction can fill several.',
    suggestion: 'Jump to a label within the block.',
    wrong: cob('JR    2', 'LD    R 1', '      5'),
    right: cob('JR    Done', 'LD    R 1', '      5', 'Done:'),
  },
  'bad-parameter': {
    severity: 'error',
    explanation:
      'Parameters exist only inside an FB. They cannot stand for a 32-bit value, a jump, a ' +
      'field of MOV or the FB that is called.',
    suggestion: 'Use an address or a constant here.',
    wrong: lines(cob('CFB   1', '      5'), 'FB    1', 'LD    R 1', '      =1', 'EFB'),
    right: lines(cob('CFB   1', '      5'), 'FB    1', 'LDL   R 1', '      =1', 'EFB'),
  },
  'call-arguments': {
    severity: 'error',
    explanation:
      'A call gives an FB fewer arguments than it uses, or one that does not fit the ' +
      'instruction that uses it.',
    suggestion: 'Give one argument to a line, in the order of the parameters.',
    wrong: lines(cob('CFB   1', '      R 5'), 'FB    1', 'SET   =1', 'EFB'),
    right: lines(cob('CFB   1', '      O 32'), 'FB    1', 'SET   =1', 'EFB'),
  },
  'bad-graftec': {
    severity: 'error',
    explanation:
      'An SB needs an initial step, and each link between a step and a transition is written at ' +
      'both of its ends.',
    suggestion: 'Correct the I and O lines of the element.',
    wrong: lines(
      'SB    0',
      'IST   0',
      '      I 0',
      '      O 0',
      'EST',
      'TR    0',
      '      I 0',
      'ETR',
      'ESB',
      cob(),
    ),
    right: lines(
      'SB    0',
      'IST   0',
      '      I 0',
      '      O 0',
      'EST',
      'TR    0',
      '      I 0',
      '      O 0',
      'ETR',
      'ESB',
      cob(),
    ),
  },
} satisfies Record<string, MessageHelp>;
