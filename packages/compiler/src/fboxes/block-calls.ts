import { each, family } from './built-in';
import { bit, edge, ENABLE, integer, repeated } from './members';
import { between, holds } from './pieces/basics';

const PB = { id: 'block', label: 'PB', accepts: ['PB'] };
const SB = { id: 'block', label: 'SB', accepts: ['SB'] };

/** A chart that sets R 0 to 1, and to 2 once I 0 has come. */
const CHART = [
  ...['Filling PEQU SB', 'SB Filling'],
  ...['IST 0', 'I 1', 'O 0', 'LD R 0', '1', 'EST'],
  ...['TR 0', 'I 0', 'O 1', 'STH I 0', 'ETR'],
  ...['ST 1', 'I 0', 'O 1', 'LD R 0', '2', 'EST'],
  ...['TR 1', 'I 1', 'O 0', 'STH I 1', 'ETR'],
  'ESB',
];

function counting(name: string, register: string): string[] {
  return [`${name} PEQU PB`, `PB ${name}`, `INC ${register}`, 'EPB'];
}

export const BLOCK_CALLS = family('block', 'Block call', [
  {
    id: 'call-pb',
    name: 'Call PB',
    summary: 'Calls a program block while it is enabled.',
    help: 'While the block is not called, what it has written stays as it is. Its timing FBoxes catch up at the next call.',
    keywords: ['cpb', 'subroutine'],
    inputs: [ENABLE],
    operands: [PB],
    code: `
      STH enable
      CPB H block`,
    example: {
      about: 'The PB Lights counts its calls in R 0.',
      operands: { block: 'Lights' },
      il: counting('Lights', 'R 0'),
      steps: [
        { set: { enable: 1 }, expect: { 'R 0': 1 } },
        { set: { enable: 0 }, expect: { 'R 0': 1 } },
      ],
    },
  },
  {
    id: 'select-pb',
    name: 'Call one of several PBs',
    caption: 'Select PB',
    summary: 'Calls the program block that a number selects.',
    help: 'The first is number 0. A number without a block calls none, and Err is 1.',
    keywords: ['case', 'mode'],
    stretch: { min: 2, max: 16 },
    inputs: [integer('select', 'Slc')],
    outputs: [bit('error', 'Err')],
    operands: [repeated(PB)],
    lamp: 'error',
    code: ({ rows }) => `
      ${each(rows, (row) => `${holds('select', '=', row - 1)}\nCPB H block${row}`)}
      ${between(0, 'select', rows.length - 1)}
      ACC C
      OUT error`,
    example: {
      about: 'Winter counts its calls in R 0, and Summer in R 1.',
      operands: { block1: 'Winter', block2: 'Summer' },
      il: [...counting('Winter', 'R 0'), ...counting('Summer', 'R 1')],
      steps: [
        { set: { select: 1 }, expect: { 'R 0': 0, 'R 1': 1, error: 0 } },
        { set: { select: 2 }, expect: { 'R 0': 0, 'R 1': 1, error: 1 } },
      ],
    },
  },
  {
    id: 'call-fb',
    name: 'Call FB',
    summary: 'Calls a function block with arguments while it is enabled.',
    help: 'Stretch it to one field for each parameter. An argument is a symbol, an address or a constant from 0 to 16383, and the block may read or write it. The build checks each against its use, and warns of an input that would be written.',
    keywords: ['cfb', 'parameters'],
    stretch: { min: 0, max: 32 },
    inputs: [ENABLE],
    operands: [
      { id: 'block', label: 'FB', accepts: ['FB'] },
      repeated({
        id: 'argument',
        label: '=#',
        accepts: ['I', 'O', 'F', 'R', 'T', 'C', 'K', 'TEXT', 'DB'],
      }),
    ],
    code: ({ rows }) => `
      STH enable
      CFB ${['H block', ...rows.map((row) => `argument${row}`)].join(', ')}`,
    example: {
      about: 'The FB Double writes twice its first argument to its second.',
      size: 2,
      operands: { block: 'Double', argument1: 'R 0', argument2: 'R 1' },
      il: ['Double PEQU FB', 'FB Double', 'ADD =1', '=1', '=2', 'EFB'],
      steps: [{ set: { enable: 1, 'R 0': 21 }, expect: { 'R 1': 42 } }],
    },
  },
  {
    id: 'call-sb',
    name: 'Call SB',
    summary: 'Lets a Graftec chart run while it is enabled.',
    help: 'While it is not called, the chart waits where it is.',
    keywords: ['csb', 'graftec', 'sequence'],
    inputs: [ENABLE],
    operands: [SB],
    code: `
      STH enable
      CSB H block`,
    example: {
      about: 'The chart Filling writes 1 to R 0 in its first step.',
      operands: { block: 'Filling' },
      il: CHART,
      steps: [
        { set: { enable: 0 }, expect: { 'R 0': 0 } },
        { set: { enable: 1 }, expect: { 'R 0': 1 } },
      ],
    },
  },
  {
    id: 'restart-sb',
    name: 'Restart SB',
    summary: 'Puts a Graftec chart back to a step at a rising edge.',
    help: 'The step runs at the next call of the chart. What other steps have turned on stays on, so let this step turn it off.',
    keywords: ['rsb', 'graftec', 'abort'],
    inputs: [edge('restart', 'Res')],
    operands: [SB, { id: 'step', label: 'ST', accepts: ['ST', 'K'] }],
    code: `
      STH restart
      RSB H block, step`,
    example: {
      about: 'The chart Filling has gone on to write 2 to R 0, and is put back to its first step.',
      operands: { block: 'Filling', step: '0' },
      il: CHART,
      steps: [
        { set: { 'I 0': 1 }, expect: { 'R 0': 2 } },
        { set: { 'I 0': 0, restart: 1 }, wait: 0.1, expect: { 'R 0': 1 } },
      ],
    },
  },
]);
