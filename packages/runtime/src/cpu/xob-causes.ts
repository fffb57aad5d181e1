/** The XOBs that the controller calls by itself. */
export const XOB = {
  powerFailure: 0,
  batteryLow: 2,
  queueFull: 7,
  invalidInstruction: 8,
  tooManyBranches: 9,
  nestedTooDeep: 10,
  supervision: 11,
  outOfRange: 12,
  errorFlag: 13,
  coldStart: 16,
} as const;

/** The XOBs that report an error, with the history's words for it. The others are mere events. */
export const ERRORS: Readonly<Partial<Record<number, string>>> = {
  0: 'Power failure',
  1: 'Power failure in an extension rack',
  2: 'Battery low',
  4: 'Parity error on the address bus',
  5: 'No answer from an I/O module',
  7: 'Too many XOBs waiting',
  8: 'Invalid instruction',
  9: 'Too many Graftec branches',
  10: 'Calls nested too deep',
  11: 'COB supervision time exceeded',
  12: 'Address or index out of range',
  13: 'Error flag set',
  30: 'Remote I/O station lost',
};

/** Hardware faults, requests over S-Bus (17 to 19) and interrupt inputs (20 to 25). */
export const EXTERNAL_XOBS: readonly number[] = [
  0, 1, 2, 4, 5, 17, 18, 19, 20, 21, 22, 23, 24, 25, 30,
];
