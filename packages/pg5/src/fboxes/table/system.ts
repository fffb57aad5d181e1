import type { MacroRow } from './row';

export const SYSTEM: MacroRow[] = [
  {
    macro: '_CALL_PB2',
    type: 'block.call-pb',
    certainty: 'inferred',
    inputs: ['En: enable'],
    fields: ['block'],
    numbered: 'PB',
    remark: 'The PB is called while En is 1.',
  },
  {
    macro: '_SYSRSB',
    type: 'system.station',
    certainty: 'documented',
    outputs: ['Stn: station'],
    adjust: { opr: { only: [1] } },
    remark: 'The station is read at every call, and not only at the start.',
  },
];
