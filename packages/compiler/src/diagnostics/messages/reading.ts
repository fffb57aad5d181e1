import { cob, lines, type MessageHelp } from './help';

export const READING_MESSAGES = {
  'unknown-macro': {
    severity: 'error',
    explanation: 'A name is followed by brackets, but no such macro is defined before this line.',
    suggestion: 'Define the macro, or include its file, above the call.',
    wrong: lines(cob('Start(O 32)'), 'Start MACRO motor', 'SET   motor', 'ENDM'),
    right: lines('Start MACRO motor', 'SET   motor', 'ENDM', cob('Start(O 32)')),
  },
  'macro-arguments': {
    severity: 'error',
    explanation: 'A call gives more arguments than the macro has parameters. Fewer are allowed.',
    suggestion: 'Delete the extra arguments. Put one that holds a comma between < and >.',
    wrong: lines('Start MACRO motor', 'SET   motor', 'ENDM', cob('Start(O 32, O 33)')),
    right: lines('Start MACRO motor', 'SET   motor', 'ENDM', cob('Start(O 32)', 'Start(O 33)')),
  },
  'not-known-yet': {
    severity: 'error',
    explanation:
      '$IF, $AUTO, $XOBSEG and @ are worked out while a file is read, before dynamic addresses, ' +
      'labels and the symbols of other files are known.',
    suggestion: 'Declare it as a constant above this line, or in a file that is included above.',
    wrong: lines('$IF Pumps > 1', '$ENDIF', 'Pumps EQU 2', cob()),
    right: lines('Pumps EQU 2', '$IF Pumps > 1', '$ENDIF', cob()),
  },
  'missing-file': {
    severity: 'error',
    explanation: 'A file that the source names is not there, or cannot be read.',
    suggestion: "Put it beside this file, in the device's folder or among the common files.",
    wrong: lines('$INCLUDE "Plant.inc"', cob()),
    right: {
      files: { 'main.src': lines('$INCLUDE "Plant.inc"', cob()), 'Plant.inc': 'Pump EQU O 32' },
    },
  },
  'outside-project': {
    severity: 'error',
    explanation:
      'A build reads and writes only within the project, or within the folder of a file that is ' +
      'built on its own.',
    suggestion: 'Copy the file into the project, and name it by a relative path.',
    wrong: lines('$INCLUDE "C:\\Shared\\Plant.inc"', cob()),
    right: {
      files: { 'main.src': lines('$INCLUDE "Plant.inc"', cob()), 'Plant.inc': 'Pump EQU O 32' },
    },
  },
  'include-cycle': {
    severity: 'error',
    explanation: 'A file includes itself, directly or through others.',
    suggestion: 'Delete one $INCLUDE, or guard it with $IFNDEF.',
    wrong: {
      files: {
        'main.src': lines('$INCLUDE "Plant.inc"', cob()),
        'Plant.inc': '$INCLUDE "Plant.inc"',
      },
    },
    right: {
      files: { 'main.src': lines('$INCLUDE "Plant.inc"', cob()), 'Plant.inc': 'Pump EQU O 32' },
    },
  },
  'nested-too-deep': {
    severity: 'error',
    explanation:
      'Macros, includes or groups lie within each other more deeply than the limit. Mostly, a ' +
      'macro calls itself without end.',
    suggestion: 'Put the call under a $IF that ends the recursion.',
    wrong: lines('Wait MACRO n', 'NOP', 'Wait(n-1)', 'ENDM', cob('Wait(3)')),
    right: lines('Wait MACRO n', '$IF n > 0', 'NOP', 'Wait(n-1)', '$ENDIF', 'ENDM', cob('Wait(3)')),
  },
  'too-complex': {
    severity: 'error',
    explanation: 'An expression is longer or deeper than the limits.',
    suggestion: 'Give parts of it names of their own with EQU.',
    wrong: lines(`Level EQU ${'('.repeat(65)}1${')'.repeat(65)}`, cob()),
    right: lines('Level EQU 1', cob()),
  },
  'too-large': {
    severity: 'error',
    explanation:
      'A line, a file, what macros add to it or the whole program passes a limit of size.',
    suggestion: 'Look for a macro that multiplies its text, or split the program.',
    wrong: lines('Twice MACRO text', 'Twice(text#text#text#text)', 'ENDM', 'Twice(abc)', cob()),
    right: cob(),
  },
  'too-many-messages': {
    severity: 'info',
    explanation:
      'So many messages of one kind came up that the rest are left out. After errors, the build ' +
      'stops there.',
    suggestion: 'Mend the first ones, and build again.',
    wrong: cob(...Array.from({ length: 1001 }, () => 'SET   O 9000')),
    right: cob('SET   O 32'),
  },
  'user-error': {
    severity: 'error',
    explanation:
      'The source itself reports an error with $ERROR, or with $FATAL, which also stops the ' +
      'build.',
    suggestion: 'See the condition around this line.',
    wrong: lines(
      'Pumps EQU 5',
      '$IF Pumps > 4',
      '$ERROR @Pumps@ pumps are too many',
      '$ENDIF',
      cob(),
    ),
    right: lines(
      'Pumps EQU 4',
      '$IF Pumps > 4',
      '$ERROR @Pumps@ pumps are too many',
      '$ENDIF',
      cob(),
    ),
  },
  'user-warning': {
    severity: 'warning',
    explanation: 'The source itself warns with $WARNING.',
    suggestion: 'See the condition around this line.',
    wrong: lines('$WARNING The frost limit is a guess', cob()),
    right: cob(),
  },
  'user-report': {
    severity: 'info',
    explanation: 'The source itself says something with $REPORT.',
    suggestion: 'Nothing needs to be done.',
    wrong: lines('$REPORT The time base is @__TIME_BASE__@ ms', cob()),
    right: cob(),
  },
} satisfies Record<string, MessageHelp>;
