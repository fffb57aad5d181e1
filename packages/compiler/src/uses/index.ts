// Where symbols are used, and what it takes to rename one without changing the program.
export { carryAddresses, followRenames } from './carry-addresses';
export { type DeclaredSymbol, DeviceNames, type RowField, type Use } from './device-names';
export { type RenamedUse, withGroupLines } from './group-lines';
export { wordsInLine } from './names-in-line';
export { nameFault, respell } from './respell';
export { type Difference, firstDifference } from './same-meaning';
