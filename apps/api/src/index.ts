export { readSettings, type ServeOptions } from './host/settings';
export { type Platform, startPlatform } from './platform';
