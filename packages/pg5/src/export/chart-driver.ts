import type { Condition, Mnemonic } from '@pcd/compiler/instructions';
import type { Lanes } from './lanes';
import {
  instruction,
  isInstruction,
  labelOperand,
  type PlainInstruction,
  type PlainOperand,
  type Row,
} from './plain-code';

/** Well within the 4,096 lines that a `JR` reaches. */
const LONGEST_HOP = 2000;

/** A step or transition, whose code has become a block of its own. */
export interface Element {
  number: number;
  name: string;
  inputs: number[];
  outputs: number[];
  /** Absent if it has no code. */
  call: PlainInstruction | undefined;
}

/** Where the chart begins at its next call, if this flag is set. */
export interface Start {
  flag: PlainOperand;
  steps: number[];
}

export interface DrivenChart {
  name: string;
  steps: Map<number, Element>;
  transitions: Map<number, Element>;
  lanes: Lanes;
  starts: Start[];
  /** Set with one of the starts. Nothing more then runs in the present call. */
  restart: PlainOperand;
  /** The ACCU with which the last transition ended. */
  passes: PlainOperand;
  /** Calls the block that gives out the next turn. */
  nextTurn: PlainInstruction;
  /** Whether an `RSB` names this chart. */
  isRestarted: boolean;
  /** Gives the same flag for the same name. */
  flag(name: string, comment?: string): PlainOperand;
  label(wanted: string): string;
}

/**
 * The code that a call of a chart runs, by the rules of the virtual PCD: the active steps take
 * turns, the oldest first, until all wait, and no transition is tried twice. It uses bit logic
 * alone, so the status flags and the index register pass from one element to the next untouched.
 */
export function driverRows(chart: DrivenChart): Row[] {
  return new Driver(chart).write();
}

/** The next turn goes to the oldest step that is due. */
export function nextTurnRows(chart: DrivenChart): Row[] {
  return new Driver(chart).writeNextTurn();
}

class Driver {
  private readonly rows: Row[] = [];
  private readonly lanes: number[];

  constructor(private readonly chart: DrivenChart) {
    this.lanes = Array.from({ length: chart.lanes.count }, (_, lane) => lane);
  }

  write(): Row[] {
    const { chart, lanes, rows } = this;
    this.writeStarts();
    this.remark('In each call, every active step has a turn and every transition one try');
    this.high();
    for (const transition of chart.transitions.values()) {
      this.emit('RES', this.tried(transition));
      if (this.blocksAlternatives(transition)) this.emit('RES', this.passed(transition));
    }
    for (const lane of lanes) {
      this.emit('STH', this.busy(lane));
      this.emit('OUT', this.due(lane));
    }

    let round = chart.label(`${chart.name}_Round`);
    let sinceRound = rows.length;
    rows.push(chart.nextTurn, { label: round });
    for (const step of chart.steps.values()) {
      if (rows.slice(sinceRound).filter(isInstruction).length > LONGEST_HOP) {
        round = this.hopBackTo(round);
        sinceRound = rows.length;
      }
      this.writeTurn(step);
    }

    const end = chart.label(`${chart.name}_End`);
    this.remark('Go round again if it is the turn of a step further up');
    // Should someone write to these flags, a turn that no step takes must not loop for ever.
    this.emit('STH', this.hadTurn);
    this.jump('L', end);
    this.emit('RES', this.hadTurn);
    for (const lane of lanes) this.emit(lane === 0 ? 'STL' : 'ORL', this.waits(lane));
    this.jump('H', round);
    rows.push({ label: end });
    return rows;
  }

  writeNextTurn(): Row[] {
    for (const lane of this.lanes) {
      this.emit('STL', this.due(lane));
      if (this.chart.isRestarted) this.emit('ORH', this.chart.restart);
      for (const other of this.lanes.filter((each) => each !== lane)) {
        this.emit('ORH', this.due(other));
        this.emit(other < lane ? 'ANH' : 'ANL', this.lowerIsOlder(lane, other));
      }
      this.emit('OUT', this.waits(lane));
    }
    return this.rows;
  }

  private writeStarts(): void {
    const { chart } = this;
    this.remark('After a cold start or a restart');
    this.emit('STH', chart.restart);
    for (const step of chart.steps.values()) this.emit('RES', this.active(step));
    for (const lane of this.lanes) this.emit('RES', this.busy(lane));
    this.emit('RES', chart.restart);
    for (const { flag, steps } of chart.starts) {
      const done = chart.label(`${flag.text}_Done`);
      this.emit('STH', flag);
      this.emit('ANL', chart.restart);
      this.jump('L', done);
      this.emit('RES', flag);
      this.enter(steps, done);
      this.rows.push({ label: done });
    }
  }

  private writeTurn(step: Element): void {
    const { chart } = this;
    const lane = this.laneOf(step);
    const done = chart.label(`${step.name}_Done`);
    const skip = chart.label(`${step.name}_Skip`);
    this.remark(`Step ${step.name}`);
    this.emit('STH', this.active(step));
    this.emit('ANL', this.waits(lane));
    this.jump('L', skip);
    this.emit('SET', this.hadTurn);
    this.emit('RES', this.due(lane));
    const transitions = pick(chart.transitions, step.outputs);
    for (const transition of transitions) {
      const isLast = transition === transitions.at(-1);
      const next = isLast ? done : chart.label(`${transition.name}_Not`);
      this.writeTry(step, transition, next, done);
      if (isLast) break;
      this.jump(undefined, done);
      this.rows.push({ label: next });
    }
    this.rows.push({ label: done }, chart.nextTurn, { label: skip });
  }

  private writeTry(step: Element, transition: Element, next: string, done: string): void {
    const { chart } = this;
    const before = pick(chart.steps, transition.inputs);
    const joined = before.filter((other) => other !== step);
    joined.forEach((other, at) => this.emit(at === 0 ? 'STH' : 'ANH', this.active(other)));
    if (joined.length > 0) this.jump('L', next);
    if (next !== done) {
      this.emit('STH', this.passed(transition));
      this.jump('H', done);
    }
    this.emit('STL', this.tried(transition));
    this.jump('L', next);
    this.emit('SET', this.tried(transition));
    if (transition.call) {
      this.rows.push(transition.call);
      this.leaveIfRestarted(done);
      this.emit('STH', chart.passes);
      this.jump('L', next);
    }
    if (this.blocksAlternatives(transition)) this.emit('SET', this.passed(transition));
    for (const left of before) {
      this.emit('RES', this.active(left));
      this.emit('RES', this.busy(this.laneOf(left)));
      if (left !== step) this.emit('RES', this.due(this.laneOf(left)));
    }
    this.enter(transition.outputs, done);
  }

  /** Needs the ACCU at 1, which a call gives back as it was. */
  private enter(numbers: number[], done: string): void {
    const { chart } = this;
    pick(chart.steps, numbers).forEach((step, at) => {
      if (at > 0) this.leaveIfRestarted(done);
      const lane = this.laneOf(step);
      // A step that is active already keeps its place in the order.
      const isReentered = chart.lanes.reentered.has(step.number);
      if (isReentered) this.emit('STL', this.active(step));
      for (const flag of [this.active(step), this.busy(lane), this.due(lane)])
        this.emit('SET', flag);
      for (const other of this.lanes.filter((each) => each !== lane)) {
        this.emit(other < lane ? 'SET' : 'RES', this.lowerIsOlder(lane, other));
      }
      if (isReentered) this.high();
      if (step.call) this.rows.push(step.call);
    });
  }

  /** Leaves the ACCU at 1. */
  private leaveIfRestarted(label: string): void {
    if (!this.chart.isRestarted) return;
    this.emit('STL', this.chart.restart);
    this.jump('L', label);
  }

  private hopBackTo(round: string): string {
    const hop = this.chart.label(`${this.chart.name}_Hop`);
    const over = this.chart.label(`${hop}_Over`);
    this.remark('The way back is too long for one jump');
    this.jump(undefined, over);
    this.rows.push({ label: hop });
    this.jump(undefined, round);
    this.rows.push({ label: over });
    return hop;
  }

  /** Once it has passed, a step that is reached again in the same call tries no later one. */
  private blocksAlternatives({ number, inputs }: Element): boolean {
    return pick(this.chart.steps, inputs).some(({ outputs }) => outputs.at(-1) !== number);
  }

  private laneOf({ number }: Element): number {
    return this.chart.lanes.laneOf.get(number) ?? 0;
  }

  private active({ name }: Element): PlainOperand {
    return this.chart.flag(`${name}_Active`);
  }

  private tried({ name }: Element): PlainOperand {
    return this.chart.flag(`${name}_Tried`);
  }

  private passed({ name }: Element): PlainOperand {
    return this.chart.flag(`${name}_Passed`);
  }

  private get hadTurn(): PlainOperand {
    return this.chart.flag(`${this.chart.name}_HadTurn`, 'A step had its turn in this round');
  }

  private busy(lane: number): PlainOperand {
    return this.chart.flag(`${this.chart.name}_Busy${lane + 1}`, 'This branch has an active step');
  }

  private due(lane: number): PlainOperand {
    return this.chart.flag(
      `${this.chart.name}_Due${lane + 1}`,
      'Its step has yet to have its turn',
    );
  }

  private waits(lane: number): PlainOperand {
    return this.chart.flag(
      `${this.chart.name}_Waits${lane + 1}`,
      'It is not the turn of this branch',
    );
  }

  private lowerIsOlder(one: number, other: number): PlainOperand {
    const [lower, higher] = [Math.min(one, other) + 1, Math.max(one, other) + 1];
    const comment = `The step of branch ${lower} is older than that of ${higher}`;
    return this.chart.flag(`${this.chart.name}_${lower}Before${higher}`, comment);
  }

  private emit(mnemonic: Mnemonic, flag: PlainOperand): void {
    this.rows.push(instruction(mnemonic, flag));
  }

  private high(): void {
    this.rows.push({ ...instruction('ACC'), condition: 'H' });
  }

  private jump(condition: Condition | undefined, label: string): void {
    this.rows.push({ ...instruction('JR', labelOperand(label)), condition });
  }

  private remark(remark: string): void {
    this.rows.push({ remark: '' }, { remark });
  }
}

function pick(elements: Map<number, Element>, numbers: number[]): Element[] {
  return numbers.flatMap((number) => elements.get(number) ?? []);
}
