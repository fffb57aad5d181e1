import type { DynamicType, Target } from '../target';
import type { Scope } from './scope';

/** Libraries test the assembler's version. This is that of the real files that we compared with. */
const ASSEMBLER_VERSION = 21410;

const RANGE_NAMES: Record<DynamicType, string> = {
  R: 'REGISTER',
  F: 'FLAG',
  T: 'TIMER',
  C: 'COUNTER',
  TEXT: 'TEXT',
  DB: 'DB',
  'RAM TEXT': 'RAM_TEXT',
  'RAM DB': 'RAM_DB',
};

const BLOCK_TYPES = ['COB', 'XOB', 'PB', 'FB', 'SB', 'IST', 'ST', 'TR'];

/** The symbols that the build supplies. A file may declare any of them itself. */
export function builtInSymbols(target: Target): (key: string, scope: Scope) => number | undefined {
  const values = systemSymbols(target);
  return (key, { routine }) =>
    key === '_BLOCKTYP_' ? BLOCK_TYPES.indexOf(routine?.type ?? '') : values.get(key);
}

/** Those whose value is the same all over a program. */
export function systemSymbols(target: Target): Map<string, number> {
  const { controller, options, dynamicRanges } = target;
  const values = new Map([
    ['__TIME_BASE__', options.timeBaseMs],
    ['__LAST_TIMER__', options.lastTimer],
    ['__LAST_VOLATILE_FLAG__', options.volatileFlags - 1],
    ['__FIRST_NON_VOLATILE_FLAG__', options.volatileFlags],
    ['__MAXFLAG__', controller.last.F],
    ['__MAXREG__', controller.last.R],
    ['__SASMVERS__', ASSEMBLER_VERSION],
  ]);
  for (const [type, name] of Object.entries(RANGE_NAMES)) {
    const { first, last } = dynamicRanges[type as DynamicType];
    values.set(`__DYNAMICS__.__FIRST_${name}__`, first);
    values.set(`__DYNAMICS__.__LAST_${name}__`, last);
  }
  return values;
}
