import { type CommissioningCommand, localTimeOf } from '@pcd/link';
import { clockAt, formatTimestamp, type Master, survey } from '@pcd/sbus';
import { readValues, writeValues } from './values';

/** The commands of the online configurator and of data transfer. */
export async function commission(command: CommissioningCommand, master: Master): Promise<unknown> {
  switch (command.type) {
    case 'survey':
      return survey(master);
    case 'readHistory':
      return (await master.readHistory()).map((entry) => ({
        ...entry,
        time: formatTimestamp(entry.time),
      }));
    case 'readValues':
      return readValues(master, command.addresses);
    case 'writeValues':
      return writeValues(master, command.values, { once: true });
    case 'setClock':
      return master.writeClock(clockAt(command.time ?? localTimeOf(new Date())));
  }
}
