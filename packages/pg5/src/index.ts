export { type LocatedSymbol, locateSymbols } from './symbols/addresses';
export { checkFileSize, SYMBOL_LIST_LIMITS } from './symbols/limits';
export {
  lossOnExport,
  READABLE_LIST_ENDINGS,
  readSymbolList,
  SYMBOL_LIST_ENDINGS,
  writeSymbolList,
} from './symbols/list-files';
export type { ListedSymbol, Problem, SymbolList } from './symbols/symbol-list';
