import type { IlWriter } from './il-writer';
import { Template } from './template';

/** The name by which an FBox's code gets the tenths of a second since its last call. */
export const ELAPSED = 'elapsed';

/**
 * One hardware timer serves all timing FBoxes. It is read once a cycle, into a count of tenths that
 * wraps at 30 bits, so that no difference overflows. It is reloaded only every few months, because
 * a tick can be lost in that.
 */
export const CLOCK_SOURCE = `;The clock of all timing FBoxes, in tenths of a second.
_Clock.Now PEQU R
_Clock.Mask PEQU R
_Clock.Timer EQU T
_Clock.Last EQU R
_Clock.Ticks EQU R
_Clock.Rest EQU R
_Clock.Reading EQU R
_Clock.Full EQU 2000000000

$INIT
        LD     _Clock.Timer
               _Clock.Full
        LD     _Clock.Last
               _Clock.Full
        LD     _Clock.Mask
               3FFFFFFFH
        LD     _Clock.Now
               0
        LD     _Clock.Rest
               0
$ENDINIT

$COBSEG
        COPY   _Clock.Timer
               _Clock.Reading
        SUB    _Clock.Last
               _Clock.Reading
               _Clock.Ticks
        COPY   _Clock.Reading
               _Clock.Last
        MUL    _Clock.Ticks
               K __TIME_BASE__
               _Clock.Ticks
        ADD    _Clock.Ticks
               _Clock.Rest
               _Clock.Ticks
        DIV    _Clock.Ticks
               K 100
               _Clock.Ticks
               _Clock.Rest
        ADD    _Clock.Now
               _Clock.Ticks
               _Clock.Ticks
        AND    _Clock.Ticks
               _Clock.Mask
               _Clock.Now
        CMP    _Clock.Last
               _Clock.Mask
        ACC    N
        JR     L _Clock.done
        LD     _Clock.Timer
               _Clock.Full
        COPY   _Clock.Timer
               _Clock.Last
_Clock.done:
$ENDCOBSEG
`;

/** Before the first call `last` is -1, so that no time has passed however late that call comes. */
const MEASURE = new Template(
  `CMP last, K 0
  JR P timed
  COPY _Clock.Now, last
  timed: SUB _Clock.Now, last, elapsed
  AND elapsed, _Clock.Mask, elapsed
  COPY _Clock.Now, last`,
  new Set(['LAST', 'ELAPSED']),
);

export function writeElapsed(il: IlWriter, last: string, elapsed: string): void {
  il.usesClock = true;
  const operands = new Map([
    ['LAST', last],
    ['ELAPSED', elapsed],
  ]);
  for (const statement of MEASURE.expand(operands, `${last}.`)) il.write(statement);
}
