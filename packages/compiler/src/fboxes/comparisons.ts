import { comparison } from './any-type';
import { family } from './built-in';
import { bit, integer, kept } from './members';
import { between, holds } from './pieces/basics';

const CHATTERS = 'On a measured value it chatters at the limit: use Hysteresis there.';

export const COMPARISONS = family('integer', 'Integer', [
  {
    id: 'equal',
    name: 'Equal',
    summary: 'Is 1 while its inputs are equal.',
    help: 'It suits modes and step numbers. A measured value may pass a number without ever having it.',
    ...comparison('integer', '='),
    example: {
      about: 'A plant is in mode 2.',
      steps: [
        { set: { in1: 2, in2: 2 }, expect: { out: 1 } },
        { set: { in1: 3 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'not-equal',
    name: 'Not equal',
    summary: 'Is 1 while its inputs differ.',
    help: 'Follow it with an On delay to report a difference that lasts.',
    ...comparison('integer', '<>'),
    example: {
      about: 'A fan runs in stage 1, but stage 2 is asked for.',
      steps: [
        { set: { in1: 1, in2: 2 }, expect: { out: 1 } },
        { set: { in1: 2 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'greater',
    name: 'Greater',
    summary: 'Is 1 while the upper input is greater than the lower one.',
    help: CHATTERS,
    ...comparison('integer', '>'),
    example: {
      about: 'A valve is more than 5.0 % open.',
      steps: [
        { set: { in1: 50, in2: 50 }, expect: { out: 0 } },
        { set: { in1: 51 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'greater-or-equal',
    name: 'Greater or equal',
    summary: 'Is 1 while the upper input is at least the lower one.',
    help: CHATTERS,
    ...comparison('integer', '>='),
    example: {
      about: 'It is 06:00:00 or later.',
      steps: [
        { set: { in1: 55959, in2: 60000 }, expect: { out: 0 } },
        { set: { in1: 60000 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'less',
    name: 'Less',
    summary: 'Is 1 while the upper input is less than the lower one.',
    help: CHATTERS,
    ...comparison('integer', '<'),
    keywords: ['compare', 'smaller', '<'],
    example: {
      about: 'It is freezing.',
      steps: [
        { set: { in1: 0, in2: 0 }, expect: { out: 0 } },
        { set: { in1: -1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'less-or-equal',
    name: 'Less or equal',
    summary: 'Is 1 while the upper input is at most the lower one.',
    help: CHATTERS,
    ...comparison('integer', '<='),
    keywords: ['compare', 'smaller', '<='],
    example: {
      about: 'No more than 3 spaces are free.',
      steps: [
        { set: { in1: 4, in2: 3 }, expect: { out: 0 } },
        { set: { in1: 3 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'is-zero',
    name: 'Is zero',
    caption: '=0',
    keywords: ['compare', 'equal'],
    summary: 'Is 1 while its input is 0.',
    help: 'On a word of fault bits, it tells that none is set.',
    inputs: [integer('in')],
    outputs: [bit('out')],
    code: `${holds('in', '=', 0)}\nOUT out`,
    example: {
      about: 'A valve is shut.',
      steps: [
        { set: { in: 0 }, expect: { out: 1 } },
        { set: { in: 40 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'in-range',
    name: 'In range',
    caption: 'Range',
    summary: 'Is 1 while a value is from Min to Max.',
    help: 'Both limits belong to the range. If Min is above Max, nothing is in it.',
    keywords: ['between', 'window'],
    inputs: [integer('min', 'Min'), integer('in', 'In'), integer('max', 'Max')],
    outputs: [bit('out')],
    code: `${between('min', 'in', 'max')}\nOUT out`,
    example: {
      about: 'Windows may open from 16.0 to 24.0 °C.',
      steps: [
        { set: { min: 160, in: 240, max: 240 }, expect: { out: 1 } },
        { set: { in: 241 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'changed',
    name: 'Value changed',
    caption: 'Changed',
    summary: 'Is 1 for one call when its input differs from that of the call before.',
    help: 'The first call after a cold start only notes the value.',
    inputs: [integer('in')],
    outputs: [bit('out')],
    variables: [kept(integer('before')), kept(bit('started'))],
    code: `
      ${holds('in', '<>', 'before')}
      ANH started
      OUT out
      COPY in, before
      ACC H
      OUT started`,
    example: {
      about: 'A new setpoint is to be sent on.',
      steps: [
        { set: { in: 210 }, expect: { out: 0 } },
        { set: { in: 215 }, expect: { out: 1 } },
        { expect: { out: 0 } },
      ],
    },
  },
]);
