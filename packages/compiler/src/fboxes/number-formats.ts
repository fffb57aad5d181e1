import { unary } from './any-type';
import { each, family, type Workings } from './built-in';
import { bit, float, integer, registers, within } from './members';
import { between, holds, mask } from './pieces/basics';

const DIGITS = [7, 6, 5, 4, 3, 2, 1, 0];

/** `code` jumps to `done` if the input has no counterpart. */
function checked(caption: string, code: string): Workings {
  return {
    ...unary('integer', caption, ''),
    outputs: [integer('out'), bit('error', 'Err')],
    lamp: 'error',
    code: `
      LD out, 0
      ACC H
      OUT error
      ${code}
      ACC L
      OUT error
      done:`,
  };
}

export const NUMBER_FORMATS = family('converter', 'Converter', [
  {
    id: 'bcd-to-integer',
    name: 'BCD to integer',
    summary: 'Reads a word as eight decimal digits of four bits each.',
    help: 'While a digit is above 9, the result is 0 and Err is 1.',
    ...checked(
      'BCD>Int',
      `LD tmp2, 0
      LD tmp3, 0
      ${each(
        DIGITS,
        (digit) => `
          MOV in, N ${digit}, tmp2, N 0
          CMP tmp2, K 10
          JR P done
          MUL tmp3, K 10, tmp3
          ADD tmp3, tmp2, tmp3`,
      )}
      COPY tmp3, out`,
    ),
    example: {
      about: 'Two thumbwheels show 42, which is 66 in binary.',
      steps: [{ set: { in: 66 }, expect: { out: 42, error: 0 } }],
    },
  },
  {
    id: 'integer-to-bcd',
    name: 'Integer to BCD',
    summary: 'Writes a number as eight decimal digits of four bits each.',
    help: 'While it is not from 0 to 99,999,999, the result is 0 and Err is 1.',
    ...checked(
      'Int>BCD',
      `${between(0, 'in', 99_999_999)}
      JR L done
      COPY in, tmp2
      ${each(DIGITS.toReversed(), (digit) => `DIV tmp2, K 10, tmp2, tmp3\nMOV tmp3, N 0, out, N ${digit}`)}`,
    ),
    example: {
      about: 'A display is to show 42, which takes 66 in binary.',
      steps: [{ set: { in: 42 }, expect: { out: 66, error: 0 } }],
    },
  },
  {
    id: 'ieee-to-float',
    name: 'IEEE to float',
    summary: "Turns the 32 bits of an IEEE single into a float of the controller's own format.",
    help: 'Meters and drives send such words. For one that is no number, or is beyond ±9.2E18, the result is 0 and Err is 1.',
    ...checked(
      'IEEE>Fp',
      `COPY in, tmp3
      ACC L
      SHIR tmp3, 23
      ${mask('tmp3', 0xff, 'tmp3')}
      SUB tmp3, K 62, tmp3
      JR N tiny
      CMP tmp3, K 128
      JR P done
      COPY in, out
      ACC L
      SHIL out, 8
      LD tmp1, 80000000H
      OR out, tmp1, out
      OR out, tmp3, out
      MOV in, Q 31, out, Q 7
      tiny:`,
    ),
    outputs: [float('out'), bit('error', 'Err')],
    example: {
      about: 'A meter sends 41AC0000H for 21.5.',
      steps: [{ set: { in: 0x41ac0000 }, expect: { out: 21.5, error: 0 } }],
    },
  },
  {
    id: 'float-to-ieee',
    name: 'Float to IEEE',
    caption: 'Fp>IEEE',
    summary: 'Turns a float into the 32 bits of an IEEE single.',
    help: 'Every float fits exactly. The result travels on an integer wire, but is not for calculating.',
    inputs: [float('in')],
    outputs: [integer('out')],
    code: `
      LD out, 0
      CMP in, K 0
      JR P done
      ${mask('in', 0x7f, 'tmp2')}
      ADD tmp2, K 62, tmp2
      ACC L
      SHIL tmp2, 23
      ${mask('in', 0x7fff_ff00, 'out')}
      ACC L
      SHIR out, 8
      OR out, tmp2, out
      MOV in, Q 7, out, Q 31
      done:`,
    example: {
      about: 'A drive takes 41AC0000H for 21.5.',
      steps: [{ set: { in: 21.5 }, expect: { out: 0x41ac0000 } }],
    },
  },
  {
    id: 'signed-word',
    name: 'Signed 16 bits',
    summary: 'Reads the low 16 bits of a word as a number with a sign.',
    help: 'Field devices often send negative values in this way.',
    ...unary(
      'integer',
      'Int16',
      `${mask('in', 0x7fff, 'out')}
      ${mask('in', 0x8000, 'tmp2')}
      SUB out, tmp2, out`,
    ),
    keywords: ['sign extend', 'modbus'],
    example: {
      about: 'A sensor sends 65486 for -5.0 °C.',
      steps: [{ set: { in: 65486 }, expect: { out: -50 } }],
    },
  },
  {
    id: 'time-to-seconds',
    name: 'Time to seconds',
    caption: 'HMS>s',
    summary: 'Turns hhmmss into seconds.',
    help: 'The hours may be more than 24.',
    inputs: [within(integer('in'), 0, 999_995_959)],
    outputs: [integer('out')],
    variables: registers('minute', 'second'),
    code: `
      DIV in, K 100, out, second
      DIV out, K 100, out, minute
      MUL out, K 60, out
      ADD out, minute, out
      MUL out, K 60, out
      ADD out, second, out`,
    example: {
      about: '06:30:15 is 23,415 s after midnight.',
      steps: [{ set: { in: 63015 }, expect: { out: 23415 } }],
    },
  },
  {
    id: 'seconds-to-time',
    name: 'Seconds to time',
    caption: 's>HMS',
    summary: 'Turns seconds into a time of day as hhmmss, and whole days.',
    help: 'A negative number counts back from midnight, so a start that is brought forward can fall on the evening before.',
    inputs: [integer('in')],
    outputs: [integer('out', 'HMS'), integer('days', 'Days')],
    variables: registers('day', 'minute', 'second'),
    code: `
      LD day, 86400
      DIV in, day, days, out
      ${holds('out', '<', 0)}
      JR L split
      ADD out, day, out
      DEC days
      split: DIV out, K 60, out, second
      DIV out, K 60, out, minute
      MUL out, K 100, out
      ADD out, minute, out
      MUL out, K 100, out
      ADD out, second, out`,
    example: {
      about: 'Half an hour before midnight.',
      steps: [{ set: { in: -1800 }, expect: { out: 233000, days: -1 } }],
    },
  },
]);
