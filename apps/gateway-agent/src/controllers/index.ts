export { install } from './downloads';
export { readValues, writeValues } from './values';
