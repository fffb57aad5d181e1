import { cob, lines, type MessageHelp } from './help';

export const WARNING_MESSAGES = {
  'output-written-twice': {
    severity: 'warning',
    explanation:
      'OUT writes its output in every cycle, so it overrules any other place that writes it. ' +
      'SET and RES may share an output, and so may XOBs and the steps of one SB.',
    suggestion: 'Combine the conditions, and write the output once.',
    wrong: cob('STH   I 0', 'OUT   O 32', 'STH   I 1', 'OUT   O 32'),
    right: cob('STH   I 0', 'ORH   I 1', 'OUT   O 32'),
  },
  'input-argument-written': {
    severity: 'warning',
    explanation:
      'A call gives an input for a parameter that the FB writes, itself or through an FB that it ' +
      'calls. I and O of one number are one address, so an output there would be switched.',
    suggestion: 'Check the order of the arguments, and give an output or a flag for this one.',
    wrong: lines(cob('CFB   1', '      I 5'), 'FB    1', 'SET   =1', 'EFB'),
    right: lines(cob('CFB   1', '      O 32'), 'FB    1', 'SET   =1', 'EFB'),
  },
  'edge-flag-reused': {
    severity: 'warning',
    explanation:
      'DYN keeps the last state of its signal in the flag. Two signals that share one see edges ' +
      'that are not there.',
    suggestion: 'Give each DYN a flag of its own.',
    wrong: cob('STH   I 0', 'DYN   F 1', 'SET   O 32', 'STH   I 1', 'DYN   F 1', 'RES   O 32'),
    right: cob('STH   I 0', 'DYN   F 1', 'SET   O 32', 'STH   I 1', 'DYN   F 2', 'RES   O 32'),
  },
  'overlapping-symbols': {
    severity: 'warning',
    explanation:
      'Two symbols have the same address. I and O of one number are one address, and so are T ' +
      'and C.',
    suggestion: 'Move one of them. If it is meant as a second name, declare it from the first.',
    wrong: lines('Samples EQU R 10[5]', 'Newest EQU R 14', cob()),
    right: lines('Samples EQU R 10[5]', 'Newest EQU Samples+4', cob()),
  },
  'fixed-in-dynamic-range': {
    severity: 'warning',
    explanation:
      'The build keeps its dynamic symbols off this address, but one that had it already has to ' +
      'move.',
    suggestion: 'Leave the address to the build, or choose one outside the range.',
    wrong: lines('Starts EQU R 2500', cob()),
    right: lines('Starts EQU R', cob()),
  },
  'address-moved': {
    severity: 'warning',
    explanation: 'A dynamic symbol cannot keep its address. Its retained value stays behind.',
    suggestion:
      'Tell any system that reads the old address, and set the value again after the download.',
    wrong: {
      files: { 'main.src': lines('Starts EQU R [2]', 'Hours EQU R', cob()) },
      addresses: [
        { key: 'main-src/STARTS', type: 'R', address: 2000, size: 1 },
        { key: 'main-src/HOURS', type: 'R', address: 2001, size: 1 },
      ],
    },
    right: {
      files: { 'main.src': lines('Starts EQU R', 'Hours EQU R', cob()) },
      addresses: [
        { key: 'main-src/STARTS', type: 'R', address: 2000, size: 1 },
        { key: 'main-src/HOURS', type: 'R', address: 2001, size: 1 },
      ],
    },
  },
  'block-never-called': {
    severity: 'warning',
    explanation: 'A PB, FB or SB runs only when it is called.',
    suggestion: 'Call it, or delete it.',
    wrong: lines(cob(), 'PB    1', 'EPB'),
    right: lines(cob('CPB   1'), 'PB    1', 'EPB'),
  },
  'never-written': {
    severity: 'warning',
    explanation:
      'The program reads a flag, register, timer or counter that it never writes, and that has ' +
      'no first-time value.',
    suggestion: 'Check the address. If it is set from outside, give it a first-time value with :=.',
    wrong: lines('Enabled EQU F', cob('STH   Enabled', 'OUT   O 32')),
    right: lines('Enabled EQU F := 0', cob('STH   Enabled', 'OUT   O 32')),
  },
  'outside-symbol': {
    severity: 'warning',
    explanation:
      'An offset, or an instruction that uses several addresses in a row, reaches past an array ' +
      'or a dynamic symbol into whatever lies next to it.',
    suggestion: 'Declare the symbol as a larger array.',
    wrong: lines('Clock EQU R', cob('RTIME Clock')),
    right: lines('Clock EQU R [2]', cob('RTIME Clock')),
  },
  'timer-or-counter': {
    severity: 'warning',
    explanation:
      'Timers and counters share their addresses, and a build option says where the timers end.',
    suggestion: 'Use another address, or change the last timer in the build options.',
    wrong: cob('INC   C 3'),
    right: cob('INC   C 40'),
  },
  'read-only-data': {
    severity: 'warning',
    explanation:
      'Texts and DBs below number 4000 lie with the program, which may be in flash memory. ' +
      'The virtual PCD refuses the write, and sets E.',
    suggestion: 'Use a number from 4000, or declare the symbol with RAM.',
    wrong: lines(
      'Log EQU DB',
      'DB    Log [10]',
      cob('INC   R 1', 'TFR   R 1', '      Log', '      K 0'),
    ),
    right: lines(
      'Log EQU DB RAM',
      'DB    Log [10]',
      cob('INC   R 1', 'TFR   R 1', '      Log', '      K 0'),
    ),
  },
  'float-format': {
    severity: 'warning',
    explanation:
      'A constant is loaded as it is written. An integer, or a float of the other format, means ' +
      'quite another value in a floating-point register.',
    suggestion: 'Write the constant with a point, and with a final I for IEEE.',
    wrong: lines('Setpoint EQU R FLOAT := 21', cob()),
    right: lines('Setpoint EQU R FLOAT := 21.0', cob()),
  },
  'time-rounded': {
    severity: 'warning',
    explanation:
      'A timer counts in steps of the time base, so the time is rounded up to the next step.',
    suggestion: 'Write a multiple of the time base, or choose a finer one in the build options.',
    wrong: cob('LD    T 1', '      T#250MS'),
    right: cob('LD    T 1', '      T#300MS'),
  },
  'not-simulated': {
    severity: 'warning',
    explanation:
      'The instruction is obsolete, or needs firmware or hardware that the virtual PCD lacks. ' +
      'It is assembled, but does nothing in a simulation.',
    suggestion: 'Try this part of the program on a real controller.',
    wrong: cob('RDP   100', '      R 1'),
    right: cob('BITI  16', '      I 0', '      R 1'),
  },
} satisfies Record<string, MessageHelp>;
