export * from './data-file';
export * from './values';
export * from './named-rows';
