export * from './attachments';
export { ADDRESSES_FILE, PROJECT_FILE } from './layout';
export * from './parse-settings';
export * from './read-folder';
export * from './write-folder';
