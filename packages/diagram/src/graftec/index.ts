export * from './draw-chart';
export * from './edits';
export * from './layout';
export * from './nodes';
export * from './online';
export * from './sequence';
export * from './summary';
export * from './selection';
