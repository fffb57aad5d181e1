import { readNextLine } from '../commands/debug';
import { readProgramState } from '../commands/extension';
import { beginUpload, continueUpload } from '../commands/files';
import { readSimulation, readStop } from '../commands/simulation';
import * as standard from '../commands/standard';
import { SbusError } from './errors';
import type { Line } from './line';

/** Whatever is not listed here counts as a change. */
const READS = new Set<unknown>([
  ...Object.values(standard.readMedium),
  ...standard.readCpuStatus,
  standard.findHistory,
  standard.readBlockSize,
  standard.readBytes,
  standard.readClock,
  standard.readCurrentBlock,
  standard.readDataBlock,
  standard.readDisplay,
  standard.readExtendedBlock,
  standard.readHaltRecord,
  standard.readIdentity,
  standard.readIndexRegister,
  standard.readInstructionPointer,
  standard.readStationNumber,
  standard.readStatus,
  standard.readStatusFlags,
  standard.readSystemInformation,
  beginUpload,
  continueUpload,
  readNextLine,
  readProgramState,
  readSimulation,
  readStop,
]);

/** Lets no telegram through that could change a controller. */
export function readOnlyLine(line: Line): Line {
  return {
    async exchange(station, command, args) {
      if (READS.has(command)) return line.exchange(station, command, args);
      throw new SbusError(`This line is read-only, so nothing was sent to ${command.name}.`);
    },
  };
}
