import { family, type Workings } from './built-in';
import { bit, duration, integer, kept, RESET, retained, seconds, stopwatch } from './members';
import { holds, loadIf } from './pieces/basics';
import { countDown, countUp, delayed } from './pieces/timing';

const READ_AT_START = 'TV is read when the time starts.';
const IS_RUNNING = holds('left', '>', 0);
const NOTE_INPUT = 'STH in\nOUT wasOn';

function timer(id: string, what: string): Pick<Workings, 'inputs' | 'outputs'> {
  return {
    inputs: [bit('in', 'In'), duration(id, 'TV', what)],
    outputs: [bit('out', 'Q'), kept(integer('left', 't', 'The time that is left'))],
  };
}

/** `starts` leaves in the ACCU whether a rising edge may start the time now. */
function pulse(starts: string, afterward = ''): Workings {
  return {
    ...timer('length', 'The length of the pulse'),
    // Retained, so that a power cut makes no edge.
    variables: [retained(bit('wasOn'))],
    code: `
      ${countDown('left')}
      ${starts}
      ANH in
      ANL wasOn
      ${loadIf('length', 'left')}
      ${afterward}
      ${IS_RUNNING}
      OUT out
      ${NOTE_INPUT}`,
  };
}

export const TIMERS = family('timer', 'Timer', [
  {
    id: 'on-delay',
    name: 'On delay',
    summary: 'Follows its input, but turns on only when that has been 1 for a time.',
    help: `The time starts anew at each rising edge, and at a cold start. ${READ_AT_START}`,
    keywords: ['ton', 'debounce'],
    ...timer('delay', 'The delay'),
    variables: [kept(bit('wasOn'))],
    code: `
      ${countDown('left')}
      STL wasOn
      ${loadIf('delay', 'left')}
      STL in
      ${loadIf(0, 'left')}
      ${holds('left', '=', 0)}
      ANH in
      OUT out
      ${NOTE_INPUT}`,
    example: {
      about: 'A fan starts 3 s after its damper.',
      steps: [
        { set: { in: 1, delay: 30 }, wait: 2.8, expect: { out: 0 } },
        { wait: 0.4, expect: { out: 1 } },
        { set: { in: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'off-delay',
    name: 'Off delay',
    summary: 'Follows its input, but turns off only when that has been 0 for a time.',
    help: `The time starts anew whenever the input is 1. After a cold start the output is 0. ${READ_AT_START}`,
    keywords: ['tof', 'run on', 'stairway'],
    ...timer('delay', 'The delay'),
    variables: [kept(bit('wasOn'))],
    code: `
      ${countDown('left')}
      STH in
      ORH wasOn
      ${loadIf('delay', 'left')}
      ${IS_RUNNING}
      ORH in
      OUT out
      ${NOTE_INPUT}`,
    example: {
      about: 'A fan runs on for 3 s.',
      steps: [
        { set: { in: 1, delay: 30 }, expect: { out: 1 } },
        { set: { in: 0 }, wait: 2.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0, left: 0 } },
      ],
    },
  },
  {
    id: 'on-off-delay',
    name: 'On and off delay',
    caption: 'On/off delay',
    summary: 'Follows its input once that has been steady for a time.',
    help: 'A change that does not last is ignored. After a cold start the output is 0.',
    keywords: ['debounce'],
    inputs: [
      bit('in', 'In'),
      duration('offDelay', 'T0', 'The off delay'),
      duration('onDelay', 'T1', 'The on delay'),
    ],
    outputs: [kept(bit('out', 'Q')), bit('waiting', 'D', 'A delay is running')],
    variables: [stopwatch('differs')],
    code: `
      COPY onDelay, tmp2
      STH out
      ${loadIf('offDelay', 'tmp2')}
      XOR in
      ${delayed('differs', 'tmp2')}
      COM out
      ${loadIf(-1, 'differs')}
      STH in
      XOR out
      OUT waiting`,
    example: {
      about: 'A flow switch must be on for 1 s, or off for 3 s.',
      steps: [
        { set: { in: 1, offDelay: 30, onDelay: 10 }, wait: 1.2, expect: { out: 1 } },
        { set: { in: 0 }, wait: 2.8, expect: { out: 1, waiting: 1 } },
        { wait: 0.4, expect: { out: 0, waiting: 0 } },
      ],
    },
  },
  {
    id: 'pulse',
    name: 'Pulse',
    summary: 'Follows its input, but for no longer than a time.',
    help: `A new pulse needs a new rising edge. A cold start ends the pulse. ${READ_AT_START}`,
    keywords: ['wiping relay', 'time limit'],
    ...pulse('ACC H', `STL in\n${loadIf(0, 'left')}`),
    example: {
      about: 'A horn sounds for 2 s at most.',
      steps: [
        { set: { in: 1, length: 20 }, wait: 1.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'exclusive-pulse',
    name: 'Exclusive pulse',
    caption: 'XPulse',
    summary: 'Gives a pulse of a fixed length at a rising edge.',
    help: `While it lasts, the input has no effect. A cold start ends the pulse. ${READ_AT_START}`,
    keywords: ['tp', 'monoflop'],
    ...pulse(holds('left', '=', 0)),
    example: {
      about: 'A door opener works for 2 s, however briefly its button is pressed.',
      steps: [
        { set: { in: 1, length: 20 }, expect: { out: 1 } },
        { set: { in: 0 }, wait: 1.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'retriggered-pulse',
    name: 'Retriggered pulse',
    caption: 'RPulse',
    summary: 'Is 1 until a time after the last rising edge.',
    help: `Unlike an Off delay, it runs out even if the input sticks at 1. ${READ_AT_START}`,
    keywords: ['monoflop', 'presence'],
    ...pulse('ACC H'),
    example: {
      about: 'Each movement keeps a light on for 2 s more.',
      steps: [
        { set: { in: 1, length: 20 } },
        { set: { in: 0 }, wait: 1.5 },
        { set: { in: 1 }, wait: 1.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'start-delay',
    name: 'Start delay',
    summary: 'Turns on a time after the cold start.',
    help: 'It holds back alarms and drives until the sensors are ready. The time counts from its first call.',
    outputs: [kept(bit('out', 'Q'))],
    adjust: [seconds('delay', 'Delay', 100)],
    variables: [stopwatch('running')],
    code: `
      STL out
      ${delayed('running', 'delay')}
      SET out`,
    example: {
      about: 'A plant is released after 10 s.',
      steps: [
        { wait: 9.8, expect: { out: 0 } },
        { wait: 0.4, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'stopwatch',
    name: 'Stopwatch',
    summary: 'Adds up the time for which it is enabled.',
    help: 'Res holds it at 0, and a cold start clears it. It stops at about three years. For a count that outlasts a power cut, use Run hours.',
    keywords: ['chronometer'],
    inputs: [bit('enable', 'En'), RESET],
    outputs: [kept(integer('time', 't', 'In tenths of a second'))],
    variables: [kept(bit('wasOn'))],
    code: `
      STH wasOn
      JR L note
      ${countUp('time')}
      note: STH reset
      ${loadIf(0, 'time')}
      STH enable
      ANL reset
      OUT wasOn`,
    example: {
      about: 'A valve takes 4 s to open.',
      steps: [
        { set: { enable: 1 }, wait: 4 },
        { set: { enable: 0 }, wait: 1, expect: { time: 40 } },
        { set: { reset: 1 }, expect: { time: 0 } },
      ],
    },
  },
  {
    id: 'minimum-times',
    name: 'Minimum on and off',
    caption: 'Min on/off',
    summary: 'Follows its input, but stays on and stays off for a least time.',
    help: 'It protects a burner or compressor from short cycles. The time off is kept after a cold start too. Stop turns it off at once.',
    keywords: ['anti short cycle'],
    inputs: [
      bit('in', 'In'),
      duration('offTime', 'T0', 'The least time off'),
      duration('onTime', 'T1', 'The least time on'),
      { ...bit('stop', 'Stop'), unwired: 0 },
    ],
    outputs: [kept(bit('out', 'Q'))],
    variables: [stopwatch('steady')],
    code: `
      COPY offTime, tmp2
      STH out
      ${loadIf('onTime', 'tmp2')}
      ACC H
      ${delayed('steady', 'tmp2')}
      JR L stopped
      STH in
      ANL stop
      XOR out
      stopped: ORH stop
      ANH out
      COM out
      ${loadIf(0, 'steady')}`,
    example: {
      about: 'A compressor rests for 2 s and runs for 5 s at least.',
      steps: [
        { set: { in: 1, offTime: 20, onTime: 50 }, wait: 1.8, expect: { out: 0 } },
        { wait: 0.4, expect: { out: 1 } },
        { set: { in: 0 }, wait: 4.6, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'life-sign',
    name: 'Life sign',
    summary: 'Reports an input that has not changed for a time.',
    help: 'Have the other station toggle a bit, and wire that here. The time starts at the cold start.',
    keywords: ['watchdog', 'heartbeat', 'timeout'],
    inputs: [bit('in', 'In'), duration('timeout', 'TV', 'The longest silence')],
    outputs: [bit('lost', 'Lost')],
    variables: [kept(bit('wasOn')), stopwatch('silent')],
    lamp: 'lost',
    code: `
      STH in
      XOR wasOn
      ${loadIf(-1, 'silent')}
      ACC H
      ${delayed('silent', 'timeout')}
      OUT lost
      ${NOTE_INPUT}`,
    example: {
      about: 'A station has been silent for 5 s.',
      steps: [
        { set: { timeout: 50 }, wait: 4.8, expect: { lost: 0 } },
        { wait: 0.4, expect: { lost: 1 } },
        { set: { in: 1 }, expect: { lost: 0 } },
      ],
    },
  },
  {
    id: 'long-press',
    name: 'Short or long press',
    caption: 'Press',
    summary: 'Tells a short press of a button from a long one.',
    help: 'Short is 1 for one call when the button is let go in time. Long is 1 from then on until it is let go.',
    keywords: ['dimmer', 'button'],
    inputs: [bit('in', 'In'), duration('time', 'TV', 'When a press becomes long')],
    outputs: [bit('short', 'Short'), kept(bit('long', 'Long'))],
    variables: [stopwatch('pressed')],
    code: `
      ${holds('pressed', '>=', 0)}
      ANL in
      ANL long
      OUT short
      STH in
      ${delayed('pressed', 'time')}
      OUT long`,
    example: {
      about: 'A tap switches a light, and a press of over 1 s dims it.',
      steps: [
        { set: { in: 1, time: 10 }, wait: 0.3 },
        { set: { in: 0 }, expect: { short: 1, long: 0 } },
        { set: { in: 1 }, wait: 1.2, expect: { short: 0, long: 1 } },
      ],
    },
  },
]);
