export { readClock, writeClock } from './clock';
export { clear, restart, run, stop } from './control';
export {
  findHistory,
  readBytes,
  readCurrentBlock,
  readIndexRegister,
  readInstructionPointer,
  readStatusFlags,
  readSystemInformation,
} from './diagnostics';
export { readBlockSize, readExtendedBlock, readIdentity, readStationNumber } from './identity';
export { readDataBlock, readDisplay, readMedium, writeMedium } from './media';
export { readCpuStatus, readHaltRecord, readStatus } from './status';
