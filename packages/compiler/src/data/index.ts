export * from './data-file';
export * from './values';
