export * from './definition';
export * from './fupla';
export * from './page';
export * from './presentation';
export * from './references';
export * from './text-form';
