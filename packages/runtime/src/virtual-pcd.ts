import { type Image, obstacleToChangeInRun } from '@pcd/compiler/image';
import type { Medium } from '@pcd/model';
import type { ClockReading, DateTime } from './clock';
import { Cpu, type Halt } from './cpu/cpu';
import { Program } from './cpu/program';
import { EXTERNAL_XOBS } from './cpu/xob-causes';
import type { Breakpoint } from './debug/breakpoints';
import { Debugger, type StepKind, type StopReason } from './debug/debugger';
import { type Position, positionOf, setStatus, type StatusItem } from './debug/position';
import type { DataBlock } from './memory/data-blocks';
import type { HistoryEntry } from './memory/history';
import { checkValue, Media } from './memory/media';
import { Memory, type Reload } from './memory/memory';
import { DEFAULT_CYCLE_TIME, SECOND, SHORTEST_CYCLE_TIME } from './time';

/** The most time that one call of `advance` lets pass, in microseconds. */
export const MAX_ADVANCE = SECOND;

export type Status = 'run' | 'stop' | 'halt' | 'conditional run';

export interface VirtualPcdOptions {
  /** In microseconds; 10 ms by default. */
  cycleTime?: number;
  /** The S-Bus station number, as the program reads it. */
  station?: number;
}

export interface LoadOptions {
  /**
   * `new`, the default, loads those at addresses that had none in the previous program, and
   * `changed` also those that had another.
   */
  firstTimeValues?: Reload;
  /** Outputs stay as they are until the new program writes them. */
  keepOutputs?: boolean;
  /** Has a byte for each program line, which becomes 1 when its instruction is executed. */
  covered?: Uint8Array;
}

/** A controller in software. It has no time of its own: its host lets time pass with `advance`. */
export class VirtualPcd {
  private settings: Required<VirtualPcdOptions>;
  private memory: Memory;
  private loaded: { cpu: Cpu; debug: Debugger } | undefined;
  private isRunning = false;
  /** The program time that the host has asked for. A long instruction can take the CPU past it. */
  private horizon = 0;

  constructor(options: VirtualPcdOptions = {}) {
    this.settings = withDefaults(options);
    this.memory = new Memory(new Media(), this.settings.station);
  }

  get cycleTime(): number {
    return this.settings.cycleTime;
  }

  /** It has the `buildId`, the program's `name` and the `controller` type. */
  get image(): Image | undefined {
    return this.loaded?.cpu.program.image;
  }

  get status(): Status {
    if (this.halt) return 'halt';
    if (!this.isRunning) return 'stop';
    return this.loaded?.debug.hasConditions ? 'conditional run' : 'run';
  }

  /** Why the status is `halt`. */
  get halt(): Halt | undefined {
    return this.loaded?.cpu.halt;
  }

  /** The breakpoint or step that made the status `stop`. */
  get stopReason(): StopReason | undefined {
    return this.loaded?.debug.stopReason;
  }

  /** Finished since the last cold start. */
  get cycles(): number {
    return this.loaded?.cpu.cycles ?? 0;
  }

  /** The microseconds for which the program has run since the last cold start. */
  get runTime(): number {
    return this.horizon;
  }

  /** The microseconds by which the cycle under way is late. It grows in an endless loop. */
  get overrun(): number {
    return this.loaded ? Math.max(0, this.horizon - this.loaded.cpu.nextCycleAt) : 0;
  }

  /** There is none between two cycles. */
  get position(): Position | undefined {
    const cpu = this.loaded?.cpu;
    return cpu?.running && positionOf(cpu.program, cpu.running);
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.loaded?.debug.allBreakpoints ?? [];
  }

  get isBatteryLow(): boolean {
    return this.memory.batteryLow;
  }

  get display(): number {
    return this.memory.display;
  }

  /** The live values of its EEPROM registers. */
  get eeprom(): Int32Array {
    return this.memory.eeprom;
  }

  /** Lit by an error whose XOB is not programmed, until the next restart. */
  get errorLamp(): boolean {
    return this.loaded?.cpu.xobs.errorLamp ?? false;
  }

  get history(): HistoryEntry[] {
    return this.memory.history.entries;
  }

  get clock(): ClockReading {
    return this.memory.clock.read();
  }

  /** Tells whether the time exists. If not, the clock is left as it was. */
  setClock(time: DateTime): boolean {
    return this.memory.clock.set(time);
  }

  clearHistory(): void {
    this.memory.history.clear();
  }

  /** Downloads a program. Retained data stays; the controller is left in stop, at a cold start. */
  load(image: Image, { firstTimeValues = 'new', keepOutputs, covered }: LoadOptions = {}): void {
    const program = new Program(image);
    this.memory.download(program, firstTimeValues, { keepOutputs });
    this.startCold(program, new Debugger({ program, media: this.memory.media, covered }));
  }

  /** Lets another program take over between two cycles. Throws a `RangeError` if it cannot. */
  changeInRun(image: Image, firstTimeValues: Reload = 'new'): void {
    const cpu = this.loaded?.cpu;
    const obstacle = cpu?.isBetweenCycles
      ? obstacleToChangeInRun(cpu.program.image, image)
      : 'The running program does not stand between two cycles.';
    if (!cpu || obstacle) throw new RangeError(obstacle);
    const program = new Program(image);
    this.memory.change(program, firstTimeValues);
    cpu.changeProgram(program);
    this.loaded = {
      cpu,
      debug: new Debugger({ program, media: this.memory.media, covered: undefined }),
    };
  }

  /** Becomes a new controller with the same program just loaded, but need not translate it again. */
  renew(options: VirtualPcdOptions = {}): void {
    this.settings = withDefaults(options);
    this.memory.media.wipe();
    this.memory = new Memory(this.memory.media, this.settings.station);
    if (!this.loaded) return;
    const { cpu, debug } = this.loaded;
    debug.cancelStep();
    if (debug.hasConditions) debug.setBreakpoints([]);
    this.memory.download(cpu.program, 'all');
    this.startCold(cpu.program, debug);
  }

  /** Tells whether it runs now. It cannot without a program, or in halt, which a restart ends. */
  run(): boolean {
    this.loaded?.debug.cancelStep();
    this.isRunning = this.loaded !== undefined && !this.halt;
    return this.isRunning;
  }

  stop(): void {
    if (this.isRunning) this.loaded?.debug.cancelStep();
    this.isRunning = false;
  }

  /** Leaves the controller in stop, as a real one is after a restart over S-Bus. */
  restart(kind: 'cold' | 'warm'): void {
    if (!this.loaded) return;
    const { cpu, debug } = this.loaded;
    debug.cancelStep();
    this.isRunning = false;
    if (kind === 'warm') return cpu.restartWarm();
    this.memory.clearVolatile(cpu.program.image);
    this.startCold(cpu.program, debug);
  }

  /**
   * Lets whole microseconds pass, at most `MAX_ADVANCE` of them, and tells how many did. How the
   * time is cut into calls has no effect on the results. In stop or halt only the clock moves.
   */
  advance(microseconds: number): number {
    if (!(microseconds >= 0)) throw new RangeError('Time passes only forwards.');
    const duration = Math.floor(Math.min(microseconds, MAX_ADVANCE));
    this.memory.clock.pass(this.runFor(duration));
    return duration;
  }

  has(medium: Medium, number: number): boolean {
    return this.memory.media.has(medium, number);
  }

  /** Throws a `RangeError` for an address that this controller lacks. */
  read(medium: Medium, number: number): number {
    const { media } = this.memory;
    return media.get(media.cellAt(medium, number));
  }

  /** Also throws one for a value that the medium cannot hold. Registers are signed. */
  write(medium: Medium, number: number, value: number): void {
    const { media, inputs } = this.memory;
    const cell = media.cellAt(medium, number);
    checkValue(medium, value);
    if (medium === 'I') inputs.add(number);
    if (!media.forced.has(cell)) media.set(cell, value);
  }

  /** The live bytes of a text, or the live values of a DB. */
  dataBlock(number: number): DataBlock | undefined {
    return this.memory.dataBlocks.get(number);
  }

  /** Holds an address at a value against the program, the host, restarts and downloads. */
  force(medium: Medium, number: number, value: number): void {
    const { media } = this.memory;
    const cell = media.cellAt(medium, number);
    checkValue(medium, value);
    if (!media.forced.has(cell)) this.loaded?.debug.retranslate();
    media.force(cell, value);
  }

  /**
   * The address keeps the forced value until something writes it. Gives what the program would have
   * made of it meanwhile, unless that is what it held before.
   */
  release(medium: Medium, number: number): number | undefined {
    const { media } = this.memory;
    const cell = media.cellAt(medium, number);
    const force = media.forced.get(cell);
    if (media.forced.delete(cell)) this.loaded?.debug.retranslate();
    return force && force.beneath !== force.before ? force.beneath : undefined;
  }

  /** Replaces all breakpoints. A download removes them. */
  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.loaded?.debug.setBreakpoints(breakpoints);
  }

  /** Throws a `RangeError` unless the program is stopped at an instruction, and the value fits. */
  setStatus(item: StatusItem, value: number): void {
    const cpu = this.loaded?.cpu;
    if (!cpu?.running || this.status !== 'stop') {
      throw new RangeError('The program is not stopped at an instruction.');
    }
    setStatus(cpu.program, cpu.running, item, value);
  }

  /** A step that does not end at once goes on in conditional run, as time is let pass. */
  step(kind: StepKind): void {
    if (!this.loaded || !this.run()) return;
    this.loaded.debug.startStep(kind, this.loaded.cpu.running);
    this.runFor(this.cycleTime);
  }

  /** A step that ends before any of these lines. Throws a `RangeError` if one starts no instruction. */
  runTo(lines: readonly number[]): void {
    for (const line of lines) this.loaded?.cpu.program.statementAt(line);
    if (!this.loaded || !this.run()) return;
    this.loaded.debug.startRunTo(new Set(lines), this.loaded.cpu.running);
    this.runFor(this.cycleTime);
  }

  /** The steps that have run in an SB, and the transitions that it is waiting at. */
  chart(number: number): { steps: number[]; transitions: number[] } | undefined {
    const chart = this.loaded?.cpu.charts.get(number);
    return chart && { steps: chart.activeSteps, transitions: chart.activeTransitions };
  }

  /** Acts as the hardware or an S-Bus master would. XOB 0 is a power failure, and ends in halt. */
  callXob(number: number): void {
    if (!EXTERNAL_XOBS.includes(number)) {
      throw new RangeError(`Only XOB ${EXTERNAL_XOBS.join(', ')} can be called from outside.`);
    }
    if (!this.halt) this.loaded?.cpu.signal(number);
  }

  /** While the battery is low, XOB 2 is called again and again. */
  setBatteryLow(isLow: boolean): void {
    if (isLow === this.memory.batteryLow) return;
    this.memory.batteryLow = isLow;
    this.loaded?.cpu.watchBattery();
  }

  private startCold(program: Program, debug: Debugger): void {
    this.loaded = { cpu: new Cpu(program, this.memory, this.cycleTime), debug };
    this.isRunning = false;
    this.horizon = 0;
  }

  /** Gives the part of the time in which the program did not run. */
  private runFor(duration: number): number {
    if (!this.loaded || !this.isRunning) return duration;
    const { cpu, debug } = this.loaded;
    const end = this.horizon + duration;
    this.isRunning = cpu.runUntil(end, debug.resume());
    this.memory.media.reassertForces();
    this.horizon = this.isRunning ? end : Math.min(end, cpu.now);
    return end - this.horizon;
  }
}

function withDefaults(options: VirtualPcdOptions): Required<VirtualPcdOptions> {
  const { cycleTime = DEFAULT_CYCLE_TIME, station = 0 } = options;
  if (!Number.isSafeInteger(cycleTime) || cycleTime < SHORTEST_CYCLE_TIME) {
    throw new RangeError(`The cycle time is in whole microseconds, from ${SHORTEST_CYCLE_TIME}.`);
  }
  return { cycleTime, station };
}
