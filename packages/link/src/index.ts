export { type Address, formatAddress, type Medium, parseAddress } from '@pcd/model';
export * from './commands';
export * from './commissioning';
export * from './controller';
export * from './downloads';
export * from './logging';
export * from './messages';
export * from './reading';
export * from './site';
