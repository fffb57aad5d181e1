import { cob, lines, type MessageHelp } from './help';

export const SYNTAX_MESSAGES = {
  syntax: {
    severity: 'error',
    explanation: 'The line cannot be read.',
    suggestion: 'Write one instruction to a line, with each further operand on a line of its own.',
    wrong: cob('LD    R 1, 5'),
    right: cob('LD    R 1', '      5'),
  },
  'unknown-instruction': {
    severity: 'error',
    explanation: 'The first word of the line is no mnemonic, macro or declaration.',
    suggestion:
      'Check the spelling. A label ends with a colon, and a comment starts with a semicolon.',
    wrong: cob('STHH  I 0'),
    right: cob('STH   I 0'),
  },
  'unknown-directive': {
    severity: 'error',
    explanation: 'A word that starts with $ is not one of the directives.',
    suggestion: 'Check the spelling.',
    wrong: lines('$GROUPE Tank', '$ENDGROUP', cob()),
    right: lines('$GROUP Tank', '$ENDGROUP', cob()),
  },
  'bad-number': {
    severity: 'error',
    explanation: 'A constant is misspelt, or too large for 32 bits.',
    suggestion: 'Write numbers like -25, 0FFH, 1010Q, 0.25 or T#2S.',
    wrong: cob('LD    R 1', '      0xFF'),
    right: cob('LD    R 1', '      0FFH'),
  },
  'bad-character': {
    severity: 'error',
    explanation: 'A text holds a character that the controller cannot store in one byte.',
    suggestion: 'Use another character, or give its code, such as <176>.',
    wrong: lines('TEXT  1 "5 k\u03a9"', cob()),
    right: lines('TEXT  1 "5 kOhm"', cob()),
  },
  'bad-expression': {
    severity: 'error',
    explanation: 'The build cannot work out a value. It calculates with 32-bit integers only.',
    suggestion: 'Write the result itself, or let the program calculate it.',
    wrong: lines('Half EQU 1.5 / 2', cob()),
    right: lines('Half EQU 0.75', cob()),
  },
  'operand-count': {
    severity: 'error',
    explanation: 'An instruction has too few or too many operands.',
    suggestion: 'Put each operand of the instruction on a line of its own.',
    wrong: cob('ADD   K 1', '      K 2'),
    right: cob('ADD   K 1', '      K 2', '      R 3'),
  },
  unbalanced: {
    severity: 'error',
    explanation: 'A block, macro, group, segment or $IF is not ended, or an end has no beginning.',
    suggestion: 'Add the missing line, or delete this one.',
    wrong: lines('$IF 1', cob()),
    right: lines('$IF 1', cob(), '$ENDIF'),
  },
  'outside-block': {
    severity: 'error',
    explanation: 'Only symbols, texts and DBs may stand outside a block.',
    suggestion: 'Move it into a block, such as between COB and ECOB.',
    wrong: lines('SET   O 32', cob()),
    right: cob('SET   O 32'),
  },
} satisfies Record<string, MessageHelp>;
