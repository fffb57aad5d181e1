import type { Annotations } from '@pcd/compiler';
import { type Block, type GraftecElement, MAX_BRANCHES } from '@pcd/compiler/image';
import {
  type DrivenChart,
  driverRows,
  type Element,
  nextTurnRows,
  type Start,
} from './chart-driver';
import type { FreeAddresses } from './free-addresses';
import { lanesOf } from './lanes';
import type { Names } from './names';
import {
  describePlace,
  instruction,
  isInstruction,
  type PlainBlock,
  type PlainInstruction,
  type PlainOperand,
  refusalAt,
  type Row,
} from './plain-code';
import type { RoutineWriter } from './routines';
import type { SymbolTable } from './symbol-table';

export interface ChartTools {
  annotations: Annotations;
  symbols: SymbolTable;
  names: Names;
  free: FreeAddresses;
  routines: RoutineWriter;
}

/** A block that the export adds. */
interface Callable {
  call: PlainInstruction;
  define(rows: Row[], heading?: Row[]): PlainBlock;
}

/** One sequential block as PBs: one that drives it, and one for each step and transition with code. */
export class PlainChart {
  /** What stands for `CSB`. */
  readonly call: PlainInstruction;
  /** For XOB 16. */
  readonly coldStart: PlainInstruction;
  private readonly name: string;
  private readonly driver: Callable;
  private readonly flags = new Map<string, PlainOperand>();
  private readonly steps = new Map<number, Element>();
  private readonly transitions = new Map<number, Element>();
  /** By the step that an `RSB` names. The cold start has none. */
  private readonly starts = new Map<number | undefined, Start & Callable>();
  /** The code of the steps and transitions, in which `CSB` and `RSB` have yet to be replaced. */
  readonly elementBlocks: PlainBlock[];

  constructor(
    private readonly block: Block,
    private readonly tools: ChartTools,
  ) {
    this.name = this.nameOf(block);
    this.driver = this.callable(this.name, `SB ${block.number}`);
    this.call = this.driver.call;
    const initial = block.elements.filter(({ type }) => type === 'IST').map(({ number }) => number);
    this.coldStart = this.addStart(undefined, `${this.name}_Start`, initial).call;
    this.elementBlocks = block.elements.flatMap((element) => this.addElement(element) ?? []);
  }

  /** What stands for `RSB`. Gives nothing if the chart has no such step. */
  restartAt(number: number): PlainInstruction | undefined {
    const step = this.steps.get(number);
    if (!step) return undefined;
    return (this.starts.get(number) ?? this.addStart(number, `${step.name}_Restart`, [number]))
      .call;
  }

  /** Only once every `RSB` of the program has been seen. */
  drivingBlocks(): PlainBlock[] {
    const { block, name, steps, transitions, tools } = this;
    const { place, remarks } = tools.annotations.at(block.start);
    const lanes = lanesOf(block.elements);
    if (
      [lanes.count, ...[...steps.values()].map(({ outputs }) => outputs.length)].some(
        (count) => count > MAX_BRANCHES,
      )
    ) {
      throw refusalAt(
        place,
        `This chart may have over ${MAX_BRANCHES} branches, so it cannot be exported.`,
      );
    }
    const starts = [...this.starts.values()];
    const restart = this.flag(`${name}_Anew`, 'The chart starts anew at its next call');
    const turn = this.callable(
      tools.names.claim(`${name}_NextTurn`),
      'The oldest step that is due',
    );
    const chart: DrivenChart = {
      ...{ name, steps, transitions, lanes, starts, restart },
      passes: this.passes,
      nextTurn: turn.call,
      isRestarted: starts.length > 1,
      flag: (wanted, comment) => this.flag(wanted, comment),
      label: (wanted) => tools.names.claim(wanted.replaceAll('.', '_')),
    };
    const heading = ['', `---- ${describePlace(place)}, as flags and jumps`, ...remarks];
    return [
      this.driver.define(
        driverRows(chart),
        heading.map((remark) => ({ remark })),
      ),
      turn.define(nextTurnRows(chart)),
      ...starts.map((start) =>
        start.define([
          ...starts.map(({ flag }) => instruction(flag === start.flag ? 'SET' : 'RES', flag)),
          instruction('SET', restart),
        ]),
      ),
    ];
  }

  private get passes(): PlainOperand {
    return this.flag(`${this.name}_Passes`, 'What the last transition found');
  }

  private addStart(key: number | undefined, wanted: string, steps: number[]): Callable {
    const name = this.tools.names.claim(wanted);
    const start = {
      ...this.callable(name, key === undefined ? 'For a cold start' : 'For RSB'),
      steps,
      flag: this.flag(`${name}_Due`),
    };
    this.starts.set(key, start);
    return start;
  }

  private addElement(element: GraftecElement): PlainBlock | undefined {
    const { type, number, inputs, outputs, start, body, end } = element;
    const name = this.nameOf(element);
    const callable = body < end ? this.callable(name, `${type} ${number}`) : undefined;
    const known = type === 'TR' ? this.transitions : this.steps;
    known.set(number, { number, name, inputs, outputs, call: callable?.call });
    if (!callable) return undefined;

    const rows = this.tools.routines.rowsOf(element);
    const head = rows.findIndex(isInstruction);
    // A `JPI` counts its lines from the opening instruction, where the links stood too.
    const countsLines = rows.some((row) => isInstruction(row) && row.mnemonic === 'JPI');
    const padding = Array.from({ length: countsLines ? body - start - 1 : 0 }, () =>
      instruction('NOP'),
    );
    const result = type === 'TR' ? [instruction('OUT', this.passes)] : [];
    return callable.define(
      [...padding, ...rows.slice(head + 1, -1), ...result],
      rows.slice(0, head),
    );
  }

  private nameOf({ type, number, start }: Block | GraftecElement): string {
    const { annotations, symbols, names } = this.tools;
    const own = type === 'IST' ? 'ST' : type;
    const symbol = annotations
      .at(start)
      .symbols.find((each) => each.type === own && each.size === 1);
    return (symbol && symbols.nameOf(symbol)) ?? names.claim(`${own}_${number}`);
  }

  private callable(name: string, comment: string): Callable {
    const { type, number } = this.tools.free.takeBlock();
    const operand = this.tools.symbols.add(name, type, number, comment);
    return {
      call: instruction(`C${type}`, operand),
      define: (rows, heading = [{ remark: '' }]) => ({
        type,
        number,
        rows: [...heading, instruction(type, operand), ...rows, instruction(`E${type}`)],
      }),
    };
  }

  private flag(wanted: string, comment = ''): PlainOperand {
    const { symbols, names, free } = this.tools;
    const flag =
      this.flags.get(wanted) ?? symbols.add(names.claim(wanted), 'F', free.takeFlag(), comment);
    this.flags.set(wanted, flag);
    return flag;
  }
}
