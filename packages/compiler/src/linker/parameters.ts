import { INDEXED } from '../image';
import type { Instruction, OperandForm } from '../instructions';
import type { Value } from '../symbols/value';
import { typeIn } from './operand-types';
import {
  type Identity,
  identityOf,
  lineAt,
  type PlacedBlock,
  type Program,
  valueAt,
} from './program';

/** An operand of an instruction, at a program line. */
export interface OperandUse {
  block: PlacedBlock;
  instruction: Instruction;
  form: OperandForm;
  /** Where parameters hide which way a `TFR` goes, the form in its other order. */
  otherForm?: OperandForm | undefined;
  /** The instruction's first line. */
  start: number;
  line: number;
}

export function formFor({ form, otherForm }: OperandUse, argument: Value): OperandForm {
  return otherForm && !typeIn(form, argument) ? otherForm : form;
}

/** Real FBs use a parameter in a handful of ways. This keeps contrived ones from taking long. */
const MOST_KINDS = 64;

interface Parameter {
  /** One of each kind, by what tells the kinds apart. */
  uses: Map<string, OperandUse>;
  /** The parameters of other FBs that are handed on as this one. */
  callers: Set<Parameter>;
}

/** What each FB does with its parameters, also through the FBs that it hands them on to. */
export class Parameters {
  private readonly blocks = new Map<Identity, Parameter[]>();

  constructor(program: Program) {
    const news: [Parameter, string, OperandUse][] = [];
    for (const block of program.blocks.filter(({ type }) => type === 'FB')) {
      const fb = identityOf(valueAt(program, block.start));
      let start = block.start;
      for (let line = start; line < block.end; line++) {
        if (program.lines[line]?.instruction) start = line;
        const { instruction, mode } = lineAt(program, start);
        const { type, number, pending } = valueAt(program, line);
        const form = program.forms[line];
        if (type !== 'parameter' || pending || !instruction || !form) continue;
        const parameter = this.parameter(fb, number);
        if (instruction.mnemonic === 'CFB') {
          this.parameter(identityOf(valueAt(program, start)), line - start).callers.add(parameter);
        } else {
          const counts = form.span
            ? program.code.values.subarray(start, start + instruction.lines)
            : [];
          const kind = [instruction.opcode, form.name, mode === INDEXED && block.start, ...counts];
          const isHidden = [start, start + 1].every(
            (at) => valueAt(program, at).type === 'parameter',
          );
          const otherForm = isHidden ? instruction.reversed?.[line - start] : undefined;
          news.push([parameter, kind.join(), { block, instruction, form, otherForm, start, line }]);
        }
      }
    }
    for (let next = news.pop(); next; next = news.pop()) {
      const [{ uses, callers }, kind, use] = next;
      if (uses.has(kind) || uses.size >= MOST_KINDS) continue;
      uses.set(kind, use);
      for (const caller of callers) news.push([caller, kind, use]);
    }
  }

  /** The highest parameter that the FB names. */
  countOf(fb: Identity): number {
    return (this.blocks.get(fb) ?? []).findLastIndex((each) => each && each.uses.size > 0) + 1;
  }

  usesOf(fb: Identity, position: number): OperandUse[] {
    return [...(this.blocks.get(fb)?.[position - 1]?.uses.values() ?? [])];
  }

  private parameter(fb: Identity, position: number): Parameter {
    const parameters = this.blocks.get(fb) ?? [];
    this.blocks.set(fb, parameters);
    return (parameters[position - 1] ??= { uses: new Map(), callers: new Set() });
  }
}
