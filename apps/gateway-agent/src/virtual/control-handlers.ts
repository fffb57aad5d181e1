import type { VirtualPcd } from '@pcd/runtime';
import { commands, type CpuCommands, handle, type Handler, Refusal, type Status } from '@pcd/sbus';
import { clockOf } from './clock-handlers';

/** What a real controller says when it has not halted. */
const NO_HALT = 'EVERYTHING IS OK';

/** Status, run, stop and restart, for a controller whose only CPU is number 0. */
export function controlHandlers(pcd: VirtualPcd): Handler[] {
  const status = (): Status => (pcd.status === 'conditional run' ? 'conditional-run' : pcd.status);

  return [
    handle(commands.readStatus, status),
    ...commands.readCpuStatus.map((command, cpu) =>
      handle(command, () => (cpu === 0 ? status() : 'disconnected')),
    ),
    handle(commands.readHaltRecord, () => ({
      text: pcd.halt?.reason.toUpperCase() ?? NO_HALT,
      detail: 0,
      time: clockOf(pcd),
    })),
    ...handleAll(commands.run, () => {
      if (!pcd.run()) throw new Refusal('It has no program, or is in halt.');
    }),
    ...handleAll(commands.stop, () => pcd.stop()),
    ...handleAll(commands.restart.cold, () => pcd.restart('cold')),
    ...handleAll(commands.restart.warm, () => pcd.restart('warm')),
  ];
}

function handleAll({ connectedCpu, allCpus, cpu0 }: CpuCommands, act: () => void): Handler[] {
  return [connectedCpu, allCpus, cpu0].flatMap((command) => (command ? handle(command, act) : []));
}
