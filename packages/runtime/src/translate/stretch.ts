import type { Statement } from '@pcd/compiler/image';
import type { Cpu } from '../cpu/cpu';
import type { Program } from '../cpu/program';
import type { Task } from '../cpu/task';
import type { Media } from '../memory/media';
import { commaSeparated, evaluate, js, type Js, NOTHING } from './js';
import type { Site } from './meaning';
import { translateStatement } from './statement';

/**
 * Some instructions in a row, as one function. It leaves the task at the next line to execute, and
 * gives the number of an XOB if its last instruction failed, or else 0.
 */
export type Stretch = (task: Task, cpu: Cpu) => number;

/** Where a stretch must hand back to the CPU, so that a debugger can look. */
export interface Cuts {
  before(line: number): boolean;
  after(statement: Statement): boolean;
}

export interface Target {
  program: Program;
  media: Media;
  /** Gets a 1 for each program line on which an instruction was executed. */
  covered: Uint8Array | undefined;
}

/**
 * A stretch ends where a page of program lines does. Engines do not optimise a large function, and
 * fixed ends keep stretches that start at different lines from overlapping without limit.
 */
const PAGE_LINES = 512;

/** Calls, transfers and the like are slower than logic, on a controller and here. */
const LINES_PER_ACTION = 8;

const LOAD_STATE = js`
  let accu = task.accu, latch = task.latch, result = task.result;
  let error = task.error, index = task.index;`;

const STORE_STATE = js`
  task.accu = accu; task.latch = latch; task.result = result;
  task.error = error; task.index = index;`;

export function translateStretch(first: number, target: Target, cuts: Cuts): Stretch {
  const { media, covered } = target;
  const source = new StretchWriter(first, target, cuts).write();
  return evaluate(source, { cells: media.cells, lastCells: media.lastCells, covered }) as Stretch;
}

/**
 * A jump forward breaks out of a labelled block, and a jump to the first line repeats the outer
 * loop. Any other jump leaves, and the stretch that starts at its target then holds the loop.
 */
class StretchWriter {
  private readonly jumpTargets = new Set<number>();
  private performsAction = false;

  constructor(
    private readonly first: number,
    private readonly target: Target,
    private readonly cuts: Cuts,
  ) {}

  write(): Js {
    const { program, media, covered } = this.target;
    const body: Js[] = [];
    const labels: number[] = [];
    let statement: Statement;
    let line = this.first;
    do {
      if (this.jumpTargets.delete(line)) {
        labels.unshift(line);
        body.push(js`}`);
      }
      statement = program.statementAt(line);
      if (covered) body.push(js`covered[${line}] = 1;`);
      body.push(translateStatement(this.siteOf(statement), media));
      line = statement.next;
    } while (!this.endsAfter(statement));

    const beyond = [...this.jumpTargets];
    return js`function (task, cpu) {
      ${LOAD_STATE}
      let line = 0, failed = 0;
      run: for (;;) {
        ${[...beyond.toReversed(), ...labels].map((label) => js`to${label}: {`)}
        ${body}
        ${leaveFor(line)}
        ${beyond.map((label) => js`} ${leaveFor(label)}`)}
      }
      ${STORE_STATE}
      task.line = line;
      return failed;
    }`;
  }

  private endsAfter(statement: Statement): boolean {
    const { line, next } = statement;
    const turnsPage = Math.floor(next / PAGE_LINES) !== Math.floor(line / PAGE_LINES);
    return this.performsAction || turnsPage || this.cuts.after(statement) || this.cuts.before(next);
  }

  private siteOf(statement: Statement): Site {
    const { program } = this.target;
    const { line, next } = statement;
    return {
      statement,
      routine: program.routineAt(line),
      lastIndex: program.image.controller.lastIndex,
      fail: (xob) => js`{ failed = ${xob}; ${leaveFor(next)} }`,
      jump: (to) => (to > line ? this.jumpForward(to) : this.jumpBack(to, statement)),
      charge: (lines) => js`if ((task.fuel -= ${lines}) <= 0) { ${leaveFor(next)} }`,
      perform: (action, ...args) => {
        this.performsAction = true;
        return js`
          ${STORE_STATE}
          task.line = ${next};
          task.fuel -= ${LINES_PER_ACTION};
          ${action}(${commaSeparated([js`cpu, task`, ...args])});
          return 0;`;
      },
    };
  }

  private jumpForward(to: number): Js {
    this.jumpTargets.add(to);
    return js`break to${to};`;
  }

  private jumpBack(to: number, from: Statement): Js {
    const loops = to === this.first && !this.cuts.before(to);
    return js`
      task.fuel -= ${from.next - to};
      ${loops ? js`if (task.fuel > 0) continue run;` : NOTHING}
      ${leaveFor(to)}`;
  }
}

function leaveFor(line: number): Js {
  return js`line = ${line}; break run;`;
}
