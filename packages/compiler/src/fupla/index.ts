// What an editor needs in order to read a page as the compiler does.
export { FBOXES } from '../fboxes';
export type * from '../fboxes/built-in';
export { keyOf } from '../syntax/names';
export * from './catalogue';
export type { Signals } from './diagram-results';
export { LAMP } from './fbox-code';
export * from './fbox-type';
export { nameFault } from './file-code';
export { placeOfLine, spanAt } from './il-writer';
export { instanceSymbols, standInName } from './names';
export * from './netlist';
export { dataTypesOf, type Operand, TYPE_NAMES } from './operand';
export * from './copies/copy-pages';
export * from './copies/plan';
export * from './copies/rows';
export { isNumberedByPlace } from './team/member-ids';
export {
  LONGEST_PIN_LABEL,
  type PinCandidate,
  pinCandidates,
  proposedLabels,
} from './team/pin-candidates';
export * from './unknown/matching';
export * from './unknown/members';
export * from './unknown/replace';
export * from './unknown/survey';
