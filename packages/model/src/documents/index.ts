export * from './names';
export * from './project-documents';
export * from './room-protocol';
export * from './symbols';
export * from './text-file';
export * from './transfer-file';
export * from './tree';
export * from './tree-edits';
