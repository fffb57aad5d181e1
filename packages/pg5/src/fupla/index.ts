export type { MacroCount } from './fbox-maker';
export {
  clipOf,
  type FuplaOptions,
  type ImportedFupla,
  importFupla,
  importPages,
} from './import-fupla';
export { FUPLA_LIMITS } from './limits';
