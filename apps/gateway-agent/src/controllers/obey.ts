import {
  type AddressValue,
  type Change,
  type Command,
  type Controller,
  formatAddress,
  localTimeOf,
  STATUS_NAMES,
} from '@pcd/link';
import { formatTimestamp, type Master } from '@pcd/sbus';
import type { OverrideKeeper } from '../overrides/override-keeper';
import { carryOut } from './carry-out';
import { ifTold } from './loaded-build';
import { readValues } from './values';

interface Subject {
  controller: Controller;
  master: Master;
  overrides: OverrideKeeper | undefined;
}

/** Carries out a command. If that changes something, the answer has the old and the new values. */
export async function obey(command: Command, subject: Subject): Promise<unknown> {
  const { controller, master, overrides } = subject;
  switch (command.type) {
    case 'listOverrides':
      return overrides?.list(controller) ?? { active: [], ended: [] };
    case 'override':
    case 'extendOverride':
    case 'endOverride':
      if (overrides) return { changes: await overrides.obey(command, controller, master) };
      throw new Error('An override needs an installed gateway, which is there to undo it.');
  }
  const action = command.type === 'forBuild' ? command.action : command;
  overrides?.requireFree(controller, valuesOf(action));
  const changes = await changesOf(action, master);
  const answer = await carryOut(command, master);
  return changes.length > 0 ? { changes } : answer;
}

function valuesOf(command: Command): AddressValue[] {
  const input = (number: number, value: number): AddressValue[] => [
    { address: { medium: 'I', number }, value },
  ];
  switch (command.type) {
    case 'write':
      return [command];
    case 'writeValues':
      return command.values;
    case 'setInput':
      return input(command.input, Number(command.on));
    case 'pulseInput':
      return input(command.input, 1);
    default:
      return [];
  }
}

async function changesOf(command: Command, master: Master): Promise<Change[]> {
  if (command.type === 'run' || command.type === 'stop') {
    return [{ what: 'Status', before: await master.readStatus(), after: command.type }];
  }
  if (command.type === 'setClock') {
    // A clock that has lost its battery may not be readable, and needs setting all the more.
    const before = await master.readClock().then(formatTimestamp, () => null);
    return [{ what: 'Clock', before, after: command.time ?? localTimeOf(new Date()) }];
  }
  if (command.type === 'setStatus') {
    const { item, value: after } = command;
    const cpu = await ifTold(master.readCpuState());
    return [{ what: STATUS_NAMES[item], before: cpu ? Number(cpu[item]) : null, after }];
  }
  const values = valuesOf(command);
  const old = await readValues(
    master,
    values.map(({ address }) => address),
  );
  const changes = values.map(({ address, value }, index) => ({
    what: formatAddress(address),
    before: old[index]?.value ?? null,
    after: value,
  }));
  if (command.type !== 'pulseInput') return changes;
  return changes.flatMap((rise) => [rise, { what: rise.what, before: 1, after: 0 }]);
}
