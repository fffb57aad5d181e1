export type * from './build-result';
export type * from './device-build';
export * from './build-device';
export * from './build-text';
