import { each, family } from './built-in';
import {
  bit,
  choice,
  constant,
  ENABLE,
  integer,
  kept,
  parameter,
  RESET,
  retained,
  within,
} from './members';
import { atLeast, HIGHEST, holds, loadIf, mask } from './pieces/basics';
import { countDown } from './pieces/timing';

const PROGRAM_FAULTS = [8, 9, 10, 11, 12, 13];
const PERIODIC_XOBS = [14, 15, 25, 26, 27, 28, 29];
const FULL = { ...retained(integer('full')), initial: HIGHEST };

/** An XOB can interrupt any FBox, so its code keeps away from scratch space. */
function counting(xob: number | string, code = ''): string {
  return `
    $XOBSEG ${xob}
    ${code}
    CMP count, full
    JR P counted
    INC count
    counted:
    $ENDXOBSEG`;
}

export const SYSTEM = family('system', 'System', [
  {
    id: 'diagnostics',
    name: 'Diagnostic XOBs',
    caption: 'Diagnostics',
    summary: 'Counts the faults of the program, and tells where the last one was.',
    help: 'It adds itself to XOB 8 to 13, so these no longer light the error lamp: wire Err to an alarm. Its outputs outlast a power cut, until Res.',
    keywords: ['error', 'overflow', 'division by zero'],
    inputs: [RESET],
    outputs: [
      bit('error', 'Err'),
      retained(integer('count', 'Cnt')),
      retained(integer('cause', 'XOB', 'The number of the last XOB')),
      retained(integer('line', 'Line', 'Its program line, as in the listing')),
    ],
    variables: [FULL, { ...integer('details'), size: 12 }],
    lamp: 'error',
    code: `
      STH reset
      JR L report
      LD count, 0
      LD cause, 0
      LD line, 0
      report: ${holds('count', '>', 0)}
      OUT error
      ${each(PROGRAM_FAULTS, (xob) =>
        counting(xob, `LD cause, ${xob}\nDIAG details\nCOPY details+1, line`),
      )}`,
    example: {
      about: 'While I 0 is on, an IL program divides by zero.',
      il: ['COB 2', '0', 'STH I 0', 'JR L fine', 'DIV K 1', 'R 0', 'R 1', 'R 2', 'fine: ECOB'],
      steps: [
        { expect: { error: 0 } },
        { set: { 'I 0': 1 } },
        { set: { 'I 0': 0 }, expect: { error: 1, count: 1, cause: 13 } },
      ],
    },
  },
  {
    id: 'count-xob',
    name: 'Count an XOB',
    caption: 'Count XOB',
    summary: 'Counts the calls of any one XOB.',
    help: 'XOB 0 counts power failures, 5 modules that do not answer, 16 cold starts, and 20 pulses at an interrupt input. A fault whose XOB is counted no longer lights the error lamp. The count outlasts a power cut, until Res.',
    keywords: ['power failure', 'interrupt', 'restarts'],
    inputs: [RESET],
    outputs: [retained(integer('count', 'Cnt'))],
    adjust: [constant(parameter('number', 'XOB', 16, [0, 31]))],
    variables: [FULL],
    code: `
      STH reset
      ${loadIf(0, 'count')}
      ${counting('number')}`,
    example: {
      about: 'The controller has had one cold start.',
      steps: [{ expect: { count: 1 } }, { set: { reset: 1 }, expect: { count: 0 } }],
    },
  },
  {
    id: 'battery',
    name: 'Battery',
    summary: 'Is 1 while the battery is low or missing.',
    help: 'It adds itself to XOB 2, so that no longer lights the error lamp: wire Err to an alarm. It turns off 2 s after the last call of the XOB.',
    outputs: [bit('error', 'Err')],
    variables: [kept(bit('called')), kept(integer('left'))],
    lamp: 'error',
    code: `
      ${countDown('left')}
      STH called
      RES called
      ${loadIf(20, 'left')}
      ${holds('left', '>', 0)}
      OUT error
      $XOBSEG 2
      SET called
      $ENDXOBSEG`,
    example: { about: 'The battery is good.', steps: [{ wait: 3, expect: { error: 0 } }] },
  },
  {
    id: 'cyclic-xob',
    name: 'Cyclic XOB',
    summary: 'Has the controller call an XOB at a fixed interval while it is enabled.',
    help: 'Put the work into a block of that XOB. Not every model has XOB 25 to 29. A new interval starts the wait anew.',
    keywords: ['install cyclic task', 'periodic', 'syswr'],
    inputs: [
      ENABLE,
      within(integer('period', 'ms', 'The interval, in milliseconds'), 10, 1_000_000),
    ],
    adjust: [
      constant(
        choice(
          'task',
          'Calls',
          PERIODIC_XOBS.map((xob) => `XOB ${xob}`),
        ),
      ),
    ],
    variables: [kept(integer('installed'))],
    code: ({ constants: { task = 0 } }) => `
      LD tmp1, 0
      STH enable
      ${loadIf('period', 'tmp1')}
      CMP tmp1, installed
      JR Z done
      COPY tmp1, installed
      SYSWR K ${4000 + (PERIODIC_XOBS[task] ?? 14)}, installed
      done:`,
    example: {
      about: 'XOB 14 counts its calls in R 0, four a second.',
      il: ['XOB 14', 'INC R 0', 'EXOB'],
      steps: [
        { set: { enable: 1, period: 250 }, wait: 1.1, expect: { 'R 0': 4 } },
        { set: { enable: 0 }, wait: 1, expect: { 'R 0': 4 } },
      ],
    },
  },
  {
    id: 'cycle-time',
    name: 'Cycle time',
    summary: 'Measures the time from one of its calls to the next.',
    help: 'In a COB that is the cycle time. Res clears the longest, and so does a cold start.',
    inputs: [RESET],
    outputs: [integer('time', 'ms'), kept(integer('longest', 'Max'))],
    variables: [{ ...kept(integer('before')), initial: -1 }],
    // In 30 bits no difference overflows when the counter wraps round.
    code: `
      SYSRD K 7000, tmp2
      ${mask('tmp2', 0x3fff_ffff, 'tmp2')}
      ${holds('before', '<', 0)}
      ${loadIf('tmp2', 'before')}
      SUB tmp2, before, time
      ${mask('time', 0x3fff_ffff, 'time')}
      COPY tmp2, before
      ${atLeast('longest', 'time')}
      STH reset
      ${loadIf(0, 'longest')}`,
    example: {
      about: 'A cycle takes 10 ms.',
      steps: [{ expect: { time: 0 } }, { expect: { time: 10, longest: 10 } }],
    },
  },
  {
    id: 'first-cycle',
    name: 'First cycle',
    summary: 'Is 1 in its first call after a cold start.',
    help: 'Use it to load start values.',
    keywords: ['start pulse', 'power up'],
    outputs: [bit('out', 'Q')],
    variables: [kept(bit('started'))],
    code: `
      STL started
      OUT out
      SET started`,
    example: {
      about: 'The controller has just started.',
      steps: [{ expect: { out: 1 } }, { expect: { out: 0 } }],
    },
  },
  {
    id: 'station',
    name: 'Station number',
    caption: 'Station',
    summary: "Gives the controller's S-Bus station number.",
    help: 'With it, one program can serve several stations that differ a little.',
    outputs: [integer('station', 'Stn')],
    code: 'SYSRD K 6000, station',
    example: { about: 'The controller is station 0.', steps: [{ expect: { station: 0 } }] },
  },
]);
