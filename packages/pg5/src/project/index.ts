export { type Imported, importPg5 } from './import-pg5';
export { IMPORT_LIMITS } from './limits';
export type { ImportOptions, Progress, Template } from './importing';
