export { DIRECTIVE_NAMES } from './assembler/directives';
export { BuildCache } from './build-cache';
export * from './build-device';
export type * from './build-result';
export * from './build-text';
export type * from './device-build';
export { type MessageCode, MESSAGES } from './diagnostics/messages';
export { makeFBox } from './fupla/team/make-fbox';
export { LIMITS } from './limits';
export { BUILD_ID_KEY } from './linker/address-keys';
export type { AddressSet } from './linker/address-set';
export * from './mend-includes';
export type { AnnotatedSymbol, Annotations, LineAnnotation } from './reports/annotations';
export type { BuildReports } from './reports/build-reports';
export { type BlockCalls, callTree, type CallTreeRow } from './reports/call-structure';
export type { CrossReference } from './reports/cross-reference';
export type { MemoryUse } from './reports/memory-use';
export type { WrittenRange } from './reports/written-ranges';
export { systemSymbols } from './symbols/built-in';
export {
  controllerLimits,
  type DynamicType,
  formatRange,
  possibleRange,
  type Target,
  targetOf,
} from './target';
export type { Example, MessageHelp } from './diagnostics/messages/help';
export { describeStandIns } from './fupla/unknown/messages';
