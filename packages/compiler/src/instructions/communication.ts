import type { Definition, OperandForm } from './instruction';
import {
  BITS,
  DATA,
  indexed,
  indirect,
  number,
  numbered,
  read,
  REGISTER_OR_K,
  spanning,
  write,
} from './operand-forms';

const CHANNEL = number('channel', 0, 255);
const COUNT = number('count', 0, 255);
const SIGNAL = number('signal', 0, 255);
const TEXT = { ...numbered('TEXT', 'text'), access: 'read' } as const;
const SENT = [...BITS, ...REGISTER_OR_K, ...DATA];
const INDIRECT_TRANSFER = [
  read('channel'),
  read('count'),
  indirect('source', SENT),
  indirect('target', SENT),
];

function remote(name: string): OperandForm {
  return { name, accepts: SENT, implied: 'K', remote: true };
}

export const COMMUNICATION = {
  SASI: {
    opcode: 185,
    operands: [CHANNEL, TEXT],
    flags: 'E',
    simulated: false,
    evidence: 'behaviour',
    help: 'Assigns a channel, as the text describes it.',
  },
  SASII: {
    opcode: 186,
    operands: [read('channel'), read('text')],
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: "SASI with the channel and the text's number in registers.",
  },
  STXM: {
    opcode: 187,
    operands: [CHANNEL, COUNT, spanning('count', read('source', SENT)), remote('target')],
    flags: 'E',
    simulated: false,
    evidence: 'behaviour',
    help: 'As S-Bus master, writes values to a slave.',
  },
  SRXM: {
    opcode: 188,
    operands: [CHANNEL, COUNT, remote('source'), spanning('count', write('target', SENT))],
    flags: 'E',
    simulated: false,
    evidence: 'behaviour',
    help: 'As S-Bus master, reads values from a slave.',
  },
  STXMI: {
    opcode: 189,
    operands: INDIRECT_TRANSFER,
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'STXM with all its numbers in registers.',
  },
  SRXMI: {
    opcode: 190,
    operands: INDIRECT_TRANSFER,
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'SRXM with all its numbers in registers.',
  },
  STXD: {
    opcode: 191,
    operands: [CHANNEL, indexed(read('character'))],
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Sends one character.',
  },
  SRXD: {
    opcode: 192,
    operands: [CHANNEL, indexed(write('character'))],
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Takes one received character.',
  },
  STXT: {
    opcode: 193,
    operands: [CHANNEL, indexed(TEXT)],
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Sends a text, with live values in place of its $ codes.',
  },
  SICL: {
    opcode: 194,
    operands: [CHANNEL, SIGNAL],
    accu: 'write',
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Reads a control line of a serial port into the ACCU.',
  },
  SOCL: {
    opcode: 195,
    operands: [CHANNEL, SIGNAL],
    accu: 'read',
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Writes the ACCU to a control line of a serial port.',
  },
  SCON: {
    opcode: 196,
    operands: [CHANNEL, number('station', 0, 255), number('state', 0, 255)],
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Opens or closes a connection on an old network.',
  },
  SCONI: {
    opcode: 197,
    operands: [read('channel'), read('station'), read('state')],
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'SCON with its numbers in registers.',
  },
  LRXD: {
    opcode: 198,
    operands: [],
    more: 'arguments',
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: receives data over LAN2. Its operands are not checked.',
  },
  LTXD: {
    opcode: 199,
    operands: [],
    more: 'arguments',
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: sends data over LAN2. Its operands are not checked.',
  },
  LRXS: {
    opcode: 200,
    operands: [],
    more: 'arguments',
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: "Obsolete: reads a station's status over LAN2. Its operands are not checked.",
  },
  LTXS: {
    opcode: 201,
    operands: [],
    more: 'arguments',
    flags: 'E',
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: sends a status over LAN2. Its operands are not checked.',
  },
} satisfies Record<string, Definition>;
