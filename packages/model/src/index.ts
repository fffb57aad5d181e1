export * from './address';
export * from './address-table';
export * from './build-options';
export * from './device-sources';
export * from './input-error';
export * from './project';
export * from './text';
