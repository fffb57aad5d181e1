export type * from './instruction';
export { LAST_FIELD_POSITION, LAST_K, LAST_PARAMETER } from './operand-forms';
export * from './table';
