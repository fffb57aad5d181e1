import { nothing } from '../wire/layout';
import { type Command, order } from './command';

export type ControlCommand = Command<void, void>;

/** The codes that have the same effect on a controller with a single CPU. */
export interface CpuCommands {
  connectedCpu: ControlCommand;
  allCpus: ControlCommand;
  cpu0?: ControlCommand;
}

export type Start = 'cold' | 'warm';
export type ClearTarget = 'all' | 'F' | 'O' | 'R' | 'T';

function control(code: number, name: string): ControlCommand {
  return order([code], name, nothing);
}

function restartControl(code: number): ControlCommand {
  return { ...control(code, 'restart'), once: true };
}

export const run: CpuCommands = {
  cpu0: control(0x28, 'run'),
  connectedCpu: control(0x2f, 'run'),
  allCpus: control(0x30, 'run'),
};

export const stop: CpuCommands = {
  cpu0: control(0x3c, 'stop'),
  connectedCpu: control(0x43, 'stop'),
  allCpus: control(0x44, 'stop'),
};

/** A controller is in stop after a restart, until it is told to run. */
export const restart: Record<Start, CpuCommands> = {
  cold: { connectedCpu: restartControl(0x38), allCpus: restartControl(0x39) },
  warm: { connectedCpu: restartControl(0x6a), allCpus: restartControl(0x6b) },
};

export const clear: Record<ClearTarget, ControlCommand> = {
  all: control(0x5a, 'clear its flags, outputs, registers and timers'),
  F: control(0x5b, 'clear its flags'),
  O: control(0x5c, 'clear its outputs'),
  R: control(0x5d, 'clear its registers'),
  T: control(0x5e, 'clear its timers'),
};
