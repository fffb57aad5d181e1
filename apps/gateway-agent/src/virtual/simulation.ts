import { isDeepStrictEqual } from 'node:util';
import { TIME_WARPS } from '@pcd/link';
import { type Breakpoint, decodeIeee, decodeMotorola, type VirtualPcd } from '@pcd/runtime';
import {
  type Breakpoint as Asked,
  type Condition,
  MAX_BREAKPOINTS,
  Refusal,
  type SimulationHost,
} from '@pcd/sbus';
import { orRefuse } from './forces';
import type { Pace } from './real-time';

const NUMBERS = { integer: (word: number) => word, float: decodeMotorola, ieee: decodeIeee };

const TESTS: Record<Condition['test'], (value: number, limit: number) => boolean> = {
  changes: () => true,
  '=': (value, limit) => value === limit,
  '<>': (value, limit) => value !== limit,
  '<': (value, limit) => value < limit,
  '>': (value, limit) => value > limit,
};

/** The runtime keeps the breakpoints, so that they end with the program that they were set in. */
export function simulationOf(pcd: VirtualPcd, pace: Pace): SimulationHost {
  const asked = new WeakMap<Breakpoint, Asked>();
  return {
    simulation: () => ({
      timeWarp: pace.factor,
      reachedWarp: pace.reachedFactor,
      isBatteryLow: pcd.isBatteryLow,
      breakpoints: pcd.breakpoints.flatMap((each) => asked.get(each) ?? []),
    }),
    stop() {
      const { position, status, stopReason } = pcd;
      if (!position || status !== 'stop') return undefined;
      const cause = typeof stopReason === 'object' ? asked.get(stopReason) : undefined;
      return { ...position, breakpoint: cause ?? null };
    },
    setBreakpoint(wanted, on) {
      const all = pcd.breakpoints.filter((each) => !isDeepStrictEqual(asked.get(each), wanted));
      if (on) {
        if (!pcd.image || all.length >= MAX_BREAKPOINTS) throw new Refusal('There is no room.');
        const breakpoint = breakpointFor(wanted);
        asked.set(breakpoint, wanted);
        all.push(breakpoint);
      }
      orRefuse(() => pcd.setBreakpoints(all));
    },
    clearBreakpoints: () => pcd.setBreakpoints([]),
    setStatus: ({ item, value }) => orRefuse(() => pcd.setStatus(item, value)),
    setTimeWarp(factor) {
      const { slowest, fastest } = TIME_WARPS;
      if (factor < slowest || factor > fastest) throw new Refusal('That factor is out of range.');
      pace.warp(factor);
    },
    callXob(number) {
      if (!pcd.image || pcd.halt) throw new Refusal('It has no program, or is in halt.');
      orRefuse(() => pcd.callXob(number));
    },
    setBatteryLow: (isLow) => pcd.setBatteryLow(isLow),
  };
}

function breakpointFor(wanted: Asked): Breakpoint {
  if ('line' in wanted) return wanted;
  const { address, test, encoding, word } = wanted;
  const numberOf = NUMBERS[encoding];
  return { address, when: (value) => TESTS[test](numberOf(value), numberOf(word)) };
}
