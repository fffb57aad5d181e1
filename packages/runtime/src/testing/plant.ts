import { DEFAULT_CYCLE_TIME, SECOND, SHORTEST_CYCLE_TIME } from '../time';
import { VirtualPcd } from '../virtual-pcd';
import type { Coverage } from './coverage';
import { formatDuration } from './spellings';
import { describeLine, type TestDevice } from './test-device';
import type { Test } from './test-file';

/** A cycle that is this late is taken for one that never ends. */
const LONGEST_OVERRUN = 5 * SECOND;

/** A program has halted, or does not finish its cycle. The message says where. */
export class ProgramFailure extends Error {
  override readonly name = 'ProgramFailure';
}

/** A controller for each device, all running in one simulated time. */
export class Plant {
  /** In microseconds since the start of the test. */
  time = 0;
  private cycleTime = DEFAULT_CYCLE_TIME;
  private readonly members: { device: TestDevice; pcd: VirtualPcd }[];

  constructor(devices: readonly TestDevice[], coverage?: Coverage) {
    this.members = devices.map((device) => {
      const pcd = new VirtualPcd();
      pcd.load(device.image, { covered: coverage?.of(device) });
      return { device, pcd };
    });
  }

  controllerOf(device: TestDevice): VirtualPcd {
    const member = this.members.find((candidate) => candidate.device === device);
    if (!member) throw new Error(`${device.image.name} is not part of this test.`);
    return member.pcd;
  }

  /** Makes the controllers as new, and starts them. */
  begin({ cycleTime, clock }: Test): void {
    this.time = 0;
    this.cycleTime = cycleTime;
    for (const { pcd } of this.members) {
      pcd.renew({ cycleTime });
      if (clock) pcd.setClock(clock);
    }
    this.start();
  }

  restart(kind: 'cold' | 'warm'): void {
    for (const { pcd } of this.members) pcd.restart(kind);
    this.start();
  }

  /** After XOB 0 the controller is in halt, which fails the test only if time is to pass. */
  callXob(device: TestDevice, number: number): void {
    const pcd = this.controllerOf(device);
    pcd.callXob(number);
    pcd.advance(0);
    if (number !== 0) this.check(device, pcd);
  }

  wait(duration: number): void {
    // Several devices take turns cycle by cycle, so that none gets ahead of the others.
    const slice = this.members.length > 1 ? Math.min(this.cycleTime, SECOND) : SECOND;
    for (let left = duration; left > 0; left -= slice) this.pass(Math.min(left, slice));
  }

  /** Until the slowest device has finished that many. No cycle is shorter than the cycle time. */
  runCycles(count: number): void {
    const goals = this.members.map(({ pcd }) => ({ pcd, goal: pcd.cycles + count }));
    for (let left = count; left > 0;) {
      this.wait(left * this.cycleTime);
      left = Math.max(...goals.map(({ pcd, goal }) => goal - pcd.cycles));
    }
  }

  /** A `wait` can end inside a loop. This shows whether the loop has an end. */
  finishCycles(): void {
    for (const { device, pcd } of this.members) {
      const { cycles } = pcd;
      while (!pcd.halt && pcd.position && pcd.cycles === cycles) {
        pcd.advance(this.cycleTime);
        this.check(device, pcd);
      }
    }
  }

  /** For each device whose error lamp is lit, the last entry of its history. */
  errorLamps(): string[] {
    return this.members.flatMap(({ device, pcd }) => {
      const last = pcd.errorLamp ? pcd.history.at(-1) : undefined;
      if (!last) return [];
      const place = last.line === undefined ? '' : ` at ${describeLine(device, last.line)}`;
      return `The error lamp of ${device.image.name} is lit: ${last.reason}${place}.`;
    });
  }

  /** Runs XOB 16 to its end, and no COB. */
  private start(): void {
    for (const { pcd } of this.members) pcd.run();
    this.pass(0);
    while (this.members.some(({ pcd }) => pcd.cycles === 0 && pcd.position)) {
      this.pass(SHORTEST_CYCLE_TIME);
    }
  }

  private pass(duration: number): void {
    const start = this.time;
    for (const { device, pcd } of this.members) {
      const { runTime } = pcd;
      pcd.advance(duration);
      // A halt ends the test at its own moment.
      this.time = start + (pcd.runTime - runTime);
      this.check(device, pcd);
    }
  }

  private check(device: TestDevice, pcd: VirtualPcd): void {
    const { name } = device.image;
    if (pcd.halt) {
      const { reason, line } = pcd.halt;
      const place = line === undefined ? '' : ` at ${describeLine(device, line)}`;
      throw new ProgramFailure(`${name} has halted: ${reason}${place}.`);
    }
    const position = pcd.overrun > LONGEST_OVERRUN && pcd.position;
    if (!position) return;
    const places = [position, ...position.calls.slice(0, 3)].map(
      ({ block, line }) => `${block} at ${describeLine(device, line)}`,
    );
    throw new ProgramFailure(
      `${name} never finishes its cycle: after ${formatDuration(LONGEST_OVERRUN)} it is still ` +
        `in ${places.join(', called from ')}. Look for an endless loop.`,
    );
  }
}
