export * from './clip';
export * from './graftec';
export * from './structure';
export * from './text-form';
