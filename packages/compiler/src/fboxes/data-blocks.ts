import { family } from './built-in';
import { bit, constant, edge, ENABLE, integer, parameter, RESET, retained } from './members';
import { between, holds, loadIf } from './pieces/basics';

const BLOCK = { id: 'block', label: 'DB', accepts: ['DB'] };
const FIRST = { id: 'first', label: 'First R', accepts: ['R'] };
const LENGTH = constant(parameter('length', 'Values in the DB', 1, [1, 16383]));
const POSITION = integer('position', 'Pos', 'From 0');
const ERROR = bit('error', 'Err');

const SET_LENGTH =
  'Set the number of values to that of the DB: with a greater one, a position beyond its end calls XOB 13.';
const IN_RAM = 'Only a DB from number 4000 can be written. With any other, Err is 1.';

const IS_READ_ONLY = `
  LD tmp1, @ADDS(block)
  ${holds('tmp1', '<', 4000)}`;
const IS_OUTSIDE = `
  LD tmp2, length-1
  ${between(0, 'position', 'tmp2')}
  ACC C`;

export const DATA_BLOCKS = family('data-block', 'Data block', [
  {
    id: 'read',
    name: 'Read from DB',
    caption: 'Read DB',
    summary: 'Gives the value at a position of a data block.',
    help: `Beyond its ends the output is 0, and Err is 1. ${SET_LENGTH}`,
    inputs: [POSITION],
    outputs: [integer('out', 'Out'), ERROR],
    operands: [BLOCK],
    adjust: [LENGTH],
    lamp: 'error',
    code: `
      LD out, 0
      ${IS_OUTSIDE}
      OUT error
      JR H done
      TFR block, position, out
      done:`,
    example: {
      about: 'DB 10 holds the temperatures 250, 350 and 450 for drying a screed.',
      operands: { block: 'DB 10' },
      values: { length: 3 },
      il: ['DB 10 [] 250, 350, 450'],
      steps: [
        { set: { position: 1 }, expect: { out: 350, error: 0 } },
        { set: { position: 3 }, expect: { out: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'write',
    name: 'Write to DB',
    caption: 'Write DB',
    summary: 'Writes a value to a position of a data block while it is enabled.',
    help: `Beyond its ends nothing is written, and Err is 1. ${IN_RAM} ${SET_LENGTH}`,
    inputs: [ENABLE, POSITION, integer('in', 'In')],
    outputs: [ERROR],
    operands: [BLOCK],
    adjust: [LENGTH],
    lamp: 'error',
    code: `
      ${IS_READ_ONLY}
      JR H report
      ${IS_OUTSIDE}
      report: OUT error
      STH enable
      ANL error
      JR L done
      TFR in, block, position
      done:`,
    example: {
      about: 'DB 4000 has a value for each of 12 months.',
      operands: { block: 'DB 4000' },
      values: { length: 12 },
      il: ['DB 4000 [12]'],
      steps: [
        { set: { enable: 1, position: 11, in: 940 }, expect: { error: 0 } },
        { set: { position: 12 }, expect: { error: 1 } },
      ],
    },
  },
  {
    id: 'log',
    name: 'Log to DB',
    caption: 'Log',
    summary: 'Writes a value to the next position of a data block at each rising edge.',
    help: `At the end it starts again, over the oldest values. The position outlasts a power cut, and Res puts it back to 0. ${IN_RAM} ${SET_LENGTH}`,
    keywords: ['ring buffer', 'trend'],
    inputs: [edge('store', 'Sto'), integer('in', 'In'), RESET],
    outputs: [
      retained(integer('position', 'Pos', 'Where the next value goes')),
      retained(bit('full', 'Full', 'Every position has been written')),
      ERROR,
    ],
    operands: [BLOCK],
    adjust: [LENGTH],
    lamp: 'error',
    code: `
      ${IS_OUTSIDE}
      ORH reset
      ${loadIf(0, 'position')}
      STH reset
      RES full
      ${IS_READ_ONLY}
      OUT error
      STH store
      ANL error
      JR L done
      TFR in, block, position
      INC position
      ${holds('position', '>=', 'K length')}
      SET full
      ${loadIf(0, 'position')}
      done:`,
    example: {
      about: 'DB 4000 keeps the last two readings.',
      operands: { block: 'DB 4000' },
      values: { length: 2 },
      il: ['DB 4000 [2]'],
      steps: [
        { set: { store: 1, in: 215 }, expect: { position: 1, full: 0 } },
        { set: { store: 0 } },
        { set: { store: 1, in: 218 }, expect: { position: 0, full: 1 } },
      ],
    },
  },
  {
    id: 'load',
    name: 'Load registers from DB',
    caption: 'DB>R',
    summary: 'Copies a whole data block into a run of registers at a rising edge.',
    help: 'The run is as long as the DB, so declare it as an array of that size.',
    keywords: ['recipe', 'restore'],
    inputs: [edge('load', 'Load')],
    operands: [BLOCK, FIRST],
    code: `
      STH load
      JR L done
      GET block, first
      done:`,
    example: {
      about: 'DB 10 holds the factory settings 210 and 170, for R 100 and R 101.',
      operands: { block: 'DB 10', first: 'R 100' },
      il: ['DB 10 [] 210, 170'],
      steps: [{ set: { load: 1 }, expect: { 'R 100': 210, 'R 101': 170 } }],
    },
  },
  {
    id: 'save',
    name: 'Save registers to DB',
    caption: 'R>DB',
    summary: 'Fills a whole data block from a run of registers at a rising edge.',
    help: `The run is as long as the DB. ${IN_RAM}`,
    keywords: ['recipe', 'backup'],
    inputs: [edge('save', 'Save')],
    outputs: [ERROR],
    operands: [BLOCK, FIRST],
    lamp: 'error',
    code: `
      ${IS_READ_ONLY}
      OUT error
      STH save
      ANL error
      JR L done
      PUT first, block
      done:`,
    example: {
      about: 'The settings in R 100 and R 101 are kept in DB 4000.',
      operands: { block: 'DB 4000', first: 'R 100' },
      il: ['DB 4000 [2]'],
      steps: [{ set: { 'R 100': 215, 'R 101': 165, save: 1 }, expect: { error: 0 } }],
    },
  },
]);
