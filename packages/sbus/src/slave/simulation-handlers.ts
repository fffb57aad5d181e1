import {
  type Breakpoint,
  callXob,
  clearBreakpoints,
  MAX_LISTED_CALLS,
  readSimulation,
  readStop,
  setBatteryLow,
  setBreakpoint,
  setStatus,
  setTimeWarp,
  type Simulation,
  type StatusChange,
  type StopState,
} from '../commands/simulation';
import { handle, type Handler } from './handler';

/** What a virtual PCD supplies to be debugged. It throws a `Refusal` for what it cannot do. */
export interface SimulationHost {
  simulation(): Simulation;
  /** None unless it is stopped at an instruction. */
  stop(): StopState | undefined;
  setBreakpoint(breakpoint: Breakpoint, on: boolean): void;
  clearBreakpoints(): void;
  setStatus(change: StatusChange): void;
  setTimeWarp(factor: number): void;
  callXob(number: number): void;
  setBatteryLow(isLow: boolean): void;
}

export function simulationHandlers(host: SimulationHost): Handler[] {
  return [
    handle(readSimulation, () => host.simulation()),
    handle(readStop, () => {
      const stop = host.stop();
      return stop ? { ...stop, calls: stop.calls.slice(0, MAX_LISTED_CALLS) } : null;
    }),
    handle(setBreakpoint, ({ breakpoint, on }) => host.setBreakpoint(breakpoint, on)),
    handle(clearBreakpoints, () => host.clearBreakpoints()),
    handle(setStatus, (change) => host.setStatus(change)),
    handle(setTimeWarp, (factor) => host.setTimeWarp(factor)),
    handle(callXob, (number) => host.callXob(number)),
    handle(setBatteryLow, (isLow) => host.setBatteryLow(isLow)),
  ];
}
