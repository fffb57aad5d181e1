import type { Operand as ImageOperand } from '@pcd/compiler/image';
import type { OperandForm, OperandType } from '@pcd/compiler/instructions';
import { XOB } from '../cpu/xob-causes';
import {
  fitted,
  isConstant,
  isTimerOrCounter,
  MEDIA_CELLS,
  NO_CELL,
  operandCell,
  REGION_BITS,
  regionMask,
} from '../memory/cells';
import type { Media } from '../memory/media';
import { js, type Js, NOTHING } from './js';

/** An operand as generated code reaches it, with FB parameters and the index register applied. */
export class Operand {
  constructor(
    readonly type: OperandType,
    /** As the image has it: an address, a constant, a jump or a field's position. */
    readonly number: number,
    readonly cell: Js,
    readonly value: Js,
    /** Finds the cell, and skips the instruction if there is none. It precedes every use. */
    readonly setUp: Js = NOTHING,
  ) {}

  /** 0 or 1. A timer or counter is 1 while it is not zero. */
  get bit(): Js {
    return this.choose({ counter: js`(${this.value} === 0 ? 0 : 1)`, other: this.value });
  }

  write(value: Js): Js {
    return this.choose({
      counter: js`cells[${this.cell}] = ${fitted}(${this.cell}, ${value})`,
      other: js`cells[${this.cell}] = ${value}`,
    });
  }

  /** Picks statements by the medium, at run time if a parameter hides it. */
  byMedium(register: Js, counter: Js): Js {
    if (this.type !== 'parameter') return this.choose({ counter, other: register });
    return js`if (${isTimerOrCounter}(${this.cell})) { ${counter} } else { ${register} }`;
  }

  /** The code for a counter must also be right for any other medium. */
  private choose({ counter, other }: { counter: Js; other: Js }): Js {
    return this.type === 'T' || this.type === 'C' || this.type === 'parameter' ? counter : other;
  }
}

export interface OperandUse {
  form: OperandForm;
  /** Among the instruction's operands; it keeps their variables apart. */
  position: number;
  indexed: boolean;
  media: Media;
  fail(xob: number): Js;
}

export function parameterCell(number: number): Js {
  return js`(task.parameters[${number - 1}] ?? ${NO_CELL})`;
}

export function resolveOperand(operand: ImageOperand, use: OperandUse): Operand {
  return operand.type === 'parameter'
    ? resolveParameter(operand, use)
    : resolveDirect(operand, use);
}

/** An argument is handed on as it is; the instruction that uses it checks it. */
export function resolveArgument(operand: ImageOperand): Js {
  return operand.type === 'parameter' ? parameterCell(operand.value) : js`${operandCell(operand)}`;
}

function resolveDirect(operand: ImageOperand, use: OperandUse): Operand {
  const { type, value } = operand;
  const base = operandCell(operand);
  const isData = type === 'TEXT' || type === 'DB';
  if (use.form.wide || use.form.indirect || (isConstant(base) && !(isData && use.indexed))) {
    return new Operand(type, value, js`${base}`, js`${value}`);
  }
  const last = use.media.lastCellOf(base) - reach(use.form);
  if (!use.indexed) {
    const setUp = base > last ? use.fail(XOB.outOfRange) : NOTHING;
    return new Operand(type, value, js`${base}`, js`cells[${base}]`, setUp);
  }
  const cell = js`cell${use.position}`;
  const setUp = js`
    const ${cell} = ${base} + index;
    if (${cell} > ${last}) ${use.fail(XOB.outOfRange)}`;
  return new Operand(type, value, cell, js`cells[${cell}]`, setUp);
}

/** The linker checks arguments too, but an image need not come from the linker. */
function resolveParameter({ type, value }: ImageOperand, use: OperandUse): Operand {
  const { form } = use;
  const cell = js`cell${use.position}`;
  const invalid = use.fail(XOB.invalidInstruction);
  const setUp = [js`let ${cell} = ${parameterCell(value)};`];

  setUp.push(
    js`if ((${regionMask(form.accepts)} >> (${cell} >> ${REGION_BITS}) & 1) === 0) ${invalid}`,
  );
  if (form.range) {
    const [lowest, highest] = form.range;
    setUp.push(js`if (cells[${cell}] < ${lowest} || cells[${cell}] > ${highest}) ${invalid}`);
  }
  if (use.indexed || reach(form) > 0) {
    const offset = use.indexed ? indexFor(cell, form) : js`0`;
    setUp.push(js`
      if (${cell} + ${offset} + ${reach(form)} > lastCells[${cell} >> ${REGION_BITS}]) ${use.fail(XOB.outOfRange)}
      ${cell} += ${offset};`);
  }
  return new Operand(type, value, cell, js`cells[${cell}]`, js`${setUp}`);
}

/** A `K` is never indexed. */
function indexFor(cell: Js, form: OperandForm): Js {
  return form.accepts.includes('K') ? js`(${cell} < ${MEDIA_CELLS} ? index : 0)` : js`index`;
}

/** How far the operand reaches beyond its first cell, where that is fixed. */
function reach({ span }: OperandForm): number {
  return typeof span === 'number' ? span - 1 : 0;
}
