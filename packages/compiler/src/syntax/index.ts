// What an editor needs in order to read a line as the assembler does.
export { commentOf, declaringWord, isDirective, type Line, splitLine } from './line';
export { isName, keyOf, RESERVED_WORDS, TYPE_WORDS } from './names';
export { type Definition, parseDefinition, parseType, splitSize } from './definition';
export type { Expression } from './expression';
export { SourceError } from '../diagnostics/reporter';
