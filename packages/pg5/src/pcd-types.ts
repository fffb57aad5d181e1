/** PG5's numbers, from the table that its Device Configurator writes into each device. */
const PCD_TYPES: [pattern: RegExp, number: number][] = [
  [/^PCD1\.M1(10|2[05]|3[05])$/, 1],
  [/^PCD2\.M1[125]0$/, 2],
  [/^PCD2\.M170$/, 3],
  [/^PCD4\.M(110|12\d|14\d|240|340)$/, 4],
  [/^PCD6\.M5\d\d$/, 5],
  [/^PCD6\.M[123]\d\d$/, 6],
  [/^PCS1\.C\d{3}$/, 8],
  [/^PCD4\.M170$/, 9],
  [/^PCD2\.M480$/, 10],
];

// prettier-ignore
const EXACT_TYPES: Partial<Record<string, number>> = {
  'PCD1.M0160E0': 48, 'PCD1.M2020': 37, 'PCD1.M2110R1': 49, 'PCD1.M2120': 38, 'PCD1.M2160': 43,
  'PCD2.M5440': 25, 'PCD2.M5540': 26,
  'PCD3.M2030V6': 27, 'PCD3.M2130V6': 28, 'PCD3.M2230A4T5': 30, 'PCD3.M2330A4T1': 31,
  'PCD3.M2330A4T3': 32, 'PCD3.M2330A4T5': 33,
  'PCD3.M3020': 15, 'PCD3.M3120': 22, 'PCD3.M3230': 16, 'PCD3.M3330': 17,
  'PCD3.M5340': 24, 'PCD3.M5440': 18, 'PCD3.M5540': 19, 'PCD3.M5560': 35,
  'PCD3.M6340': 20, 'PCD3.M6360': 39, 'PCD3.M6440': 29, 'PCD3.M6540': 21, 'PCD3.M6560': 36,
  'PCD3.M6860': 47, 'PCD3.M6880': 56,
  'PCD3.T660': 34, 'PCD3.T665': 41, 'PCD3.T666': 42, 'PCD3.T668': 58,
  'PCD7.D410VT5F': 46, 'PCD7.D412DT5F': 44, 'PCD7.D443WT5R': 59, 'PCD7.D457VT5F': 45,
};

export function pcdTypeOf(controller: string): number | undefined {
  return EXACT_TYPES[controller] ?? PCD_TYPES.find(([pattern]) => pattern.test(controller))?.[1];
}
