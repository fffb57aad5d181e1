export { IMPORT_LIMITS, type Imported, importPg5 } from './import-pg5';
export type { ImportOptions, Progress, Template } from './importing';
