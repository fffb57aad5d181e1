export * from './text-form';
export * from './watch-window';
export * from './watchable';
