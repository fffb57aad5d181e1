export { type OpenLine, openLine } from './open-line';
export { openSerialPort } from './serial-port';
