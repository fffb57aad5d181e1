import { cob, lines, type MessageHelp } from './help';

export const SYMBOL_MESSAGES = {
  'bad-name': {
    severity: 'error',
    explanation:
      'A name starts with a letter or _, goes on with letters, digits and _, and is not a ' +
      'mnemonic, a type or a condition.',
    suggestion: 'Choose another name.',
    wrong: lines('Test EQU F 1', cob()),
    right: lines('TestRun EQU F 1', cob()),
  },
  'undefined-symbol': {
    severity: 'error',
    explanation: 'A name is not declared in this file, and is not public in any other.',
    suggestion: 'Declare it with EQU, or in the symbol table.',
    wrong: cob('SET   Pump'),
    right: lines('Pump EQU O 32', cob('SET   Pump')),
  },
  'duplicate-symbol': {
    severity: 'error',
    explanation: 'A name is declared twice in one file, or is public in two.',
    suggestion: 'Rename or delete one of them. A name that is to change is declared with DEF.',
    wrong: lines('Pump EQU O 32', 'Pump EQU O 33', cob()),
    right: lines('Pump1 EQU O 32', 'Pump2 EQU O 33', cob()),
  },
  'circular-symbol': {
    severity: 'error',
    explanation: 'A symbol is declared from itself, directly or through others.',
    suggestion: 'Give one of them an address or a value.',
    wrong: lines('Low EQU High - 10', 'High EQU Low + 10', cob()),
    right: lines('Low EQU 20', 'High EQU Low + 10', cob()),
  },
  'address-needed': {
    severity: 'error',
    explanation: 'Inputs, outputs, XOBs and K constants cannot be dynamic.',
    suggestion: 'Write its number after the type.',
    wrong: lines('Pump EQU O', cob()),
    right: lines('Pump EQU O 32', cob()),
  },
  'wrong-type': {
    severity: 'error',
    explanation: 'An operand or a value has a type that does not fit its place.',
    suggestion: 'Use an operand of one of these types.',
    wrong: cob('SET   R 32'),
    right: cob('SET   O 32'),
  },
  'out-of-range': {
    severity: 'error',
    explanation: 'An address or a number is outside what the controller or the instruction allows.',
    suggestion: 'Use a number within the range.',
    wrong: cob('SET   O 9000'),
    right: cob('SET   O 32'),
  },
  'first-time-value': {
    severity: 'error',
    explanation:
      'A first-time value does not fit its symbol. Flags and outputs take 0 or 1, timers and ' +
      'counters whole numbers from 0, and registers any number.',
    suggestion: 'Change the value, or the type of the symbol.',
    wrong: lines('Enabled EQU F := 5', cob()),
    right: lines('Enabled EQU F := 1', cob()),
  },
  'bad-data': {
    severity: 'error',
    explanation: 'The content of a text, DB or DBX does not fit in it.',
    suggestion: 'Make it larger, or write [] to take the size from the content.',
    wrong: lines('DB    1 [2] 10, 20, 30', cob()),
    right: lines('DB    1 [] 10, 20, 30', cob()),
  },
  'range-full': {
    severity: 'error',
    explanation:
      'All addresses of a dynamic range are in use, or rest because a symbol once had them.',
    suggestion:
      'Widen the range in the build options. Emptying the address table frees resting ' +
      'addresses, but moves the others.',
    wrong: lines('Delays EQU T [40]', cob()),
    right: {
      files: { 'main.src': lines('Delays EQU T [40]', cob()) },
      settings: { buildOptions: { lastTimer: 63 } },
    },
  },
  'build-id-register': {
    severity: 'error',
    explanation:
      'The program uses the register in which the device shows which build it runs. That ' +
      'register never moves.',
    suggestion: 'Use another register.',
    wrong: {
      files: { 'main.src': cob('INC   R 1999') },
      addresses: [{ key: '$build-id', type: 'R', address: 1999, size: 1 }],
    },
    right: {
      files: { 'main.src': cob('INC   R 1998') },
      addresses: [{ key: '$build-id', type: 'R', address: 1999, size: 1 }],
    },
  },
  'no-source': {
    severity: 'error',
    explanation:
      "The device was made from a map of PG5. It has the names of a plant's program, at fixed " +
      'addresses, but not the program, so it cannot be built, simulated, downloaded or exported.',
    suggestion: 'Go online and choose "Identify the program" to watch the plant by name.',
    wrong: { files: { 'main.src': cob() }, settings: { withoutSource: true } },
    right: cob(),
  },
  'bad-option': {
    severity: 'error',
    explanation:
      'The controller type is not known, or a build option asks for more than the controller ' +
      'has.',
    suggestion: "Change the device's build options.",
    wrong: {
      files: { 'main.src': cob() },
      settings: { controller: 'PCD2.M170', buildOptions: { volatileFlags: 10000 } },
    },
    right: {
      files: { 'main.src': cob() },
      settings: { controller: 'PCD2.M170', buildOptions: { volatileFlags: 1000 } },
    },
  },
} satisfies Record<string, MessageHelp>;
