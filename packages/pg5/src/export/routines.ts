import type { Annotations, LineAnnotation } from '@pcd/compiler';
import {
  type Image,
  type Operand,
  type Routine,
  shortestFloat,
  type Statement,
  statements,
} from '@pcd/compiler/image';
import { furtherForm, type OperandForm, operandForms } from '@pcd/compiler/instructions';
import { isMedium } from '@pcd/model';
import { hexadecimal, integerText, wordText } from './constants';
import type { Names } from './names';
import {
  describePlace,
  labelOperand,
  type PlainInstruction,
  type PlainOperand,
  type Row,
} from './plain-code';
import { isConstant, type SymbolTable } from './symbol-table';

/** At the start of a line, these words would open a block or define data. */
const NEEDS_A_NAME = ['TEXT', 'DB', 'COB', 'PB', 'FB'];
const NUMBERED_ONLY = ['SB', 'ST', 'SEMA'];
const PLAIN_OPERAND = /^[a-z]* *=? *-?\d*$/i;

/** Writes linked code as IL again, with the names and comments of its sources. */
export class RoutineWriter {
  /** The places of the calls whose FB takes one constant for several types. */
  readonly doubtfulCalls = new Set<string>();
  private readonly buildIdRegister: PlainOperand;

  constructor(
    private readonly image: Image,
    private readonly annotations: Annotations,
    private readonly symbols: SymbolTable,
    private readonly names: Names,
  ) {
    const comment = 'Tells PCD Studio which build runs';
    this.buildIdRegister = symbols.add(names.claim('BuildId'), 'R', image.buildIdRegister, comment);
  }

  /**
   * From the opening instruction to the closing one. Every jump gets a label, so that it holds even
   * if PG5 puts code before it, or counts the lines of an instruction in another way.
   */
  rowsOf(routine: Routine): Row[] {
    const code = [...statements(this.image.code, routine.start, routine.end)];
    const starts = new Set(code.slice(1).map(({ line }) => line));
    const labels = new Map<number, string>();
    const labelAt = (line: number, wanted = `At${line}`): string | undefined => {
      if (!starts.has(line)) return undefined;
      if (!labels.has(line))
        labels.set(line, this.names.claim(wanted.replaceAll('.', '_'), `At${line}`));
      return labels.get(line);
    };
    const written = code.map((statement) => this.write(statement, routine, labelAt));

    return written.flatMap(({ line, remarks, row }, at): Row[] => {
      const label = labels.get(line);
      const origin = line < routine.end ? originOf(row, written[at - 1]?.row) : [];
      // A diagram's own headings mostly say what the origin does.
      const news = remarks.filter(
        (remark) => !row.place?.title?.endsWith(remark.replace(/^[-=]+ /, '')),
      );
      return [
        ...[...origin, ...news].map((remark) => ({ remark })),
        ...(label ? [{ label }] : []),
        row,
      ];
    });
  }

  private write(
    { instruction, indexed, condition, operands, line }: Statement,
    routine: Routine,
    labelAt: (line: number, wanted?: string) => string | undefined,
  ): { line: number; remarks: string[]; row: PlainInstruction } {
    const head = this.annotations.at(line);
    const { mnemonic } = instruction;
    const forms = operandForms(instruction, operands[0]?.type, operands[1]?.type);
    const own = instruction.more === 'links' ? operands.slice(0, 1) : operands;
    const isBuildId = mnemonic === 'LD' && !head.place;
    const plain = own.map((given, index): PlainOperand => {
      const operand = mnemonic === 'CFB' && index > 0 ? this.argument(given, line, index) : given;
      const note = index === 0 ? head : this.annotations.at(line + index);
      const form = forms[index] ?? furtherForm(instruction);
      const { comment, label } = note;
      if (isBuildId) {
        return index === 0
          ? this.buildIdRegister
          : { ...operand, text: hexadecimal(operand.value) };
      }
      const countedFrom = form?.jump === 'relative' ? line : routine.start;
      const isOwnLabel =
        label?.programLine === countedFrom + operand.value && operand.type === 'number';
      const target =
        (form?.jump || isOwnLabel) && labelAt(countedFrom + operand.value, label?.name);
      if (target) return { ...labelOperand(target), comment };
      const named = this.named(operand, form, note);
      return named ? { ...operand, text: named, comment } : this.unnamed(operand, form, note);
    });
    const { place, comment, remarks } = head;
    return {
      line,
      remarks,
      row: { mnemonic, indexed, condition, operands: plain, comment, place },
    };
  }

  /**
   * Our linker lets `7` and `K 7` stand for each other. PG5 passes an argument as it is written, and
   * encodes the two differently, so a constant gets the type that the FB takes it for.
   */
  private argument(operand: Operand, callLine: number, position: number): Operand {
    if (!isConstant(operand)) return operand;
    const [type = operand.type, other] = this.annotations.typesOfArgument(callLine, position);
    if (!other) return { ...operand, type };
    this.doubtfulCalls.add(describePlace(this.annotations.at(callLine).place));
    return operand;
  }

  /** A symbol stands only where real programs show that it gives this operand. */
  private named(
    { type, value }: Operand,
    form: OperandForm | undefined,
    note: LineAnnotation,
  ): string | undefined {
    if (form?.indirect || isBareRegister(form, type)) return undefined;
    for (const symbol of note.symbols) {
      const fits =
        symbol.type === type ||
        (symbol.type === 'number' && type === 'K' && form?.implied === 'K') ||
        (type === 'number' && form?.wide === true && !isConstant(symbol));
      const text = fits && this.symbols.refer(symbol, value);
      if (text) return text;
    }
    return undefined;
  }

  private unnamed(
    operand: Operand,
    form: OperandForm | undefined,
    note: LineAnnotation,
  ): PlainOperand {
    const { type, value } = operand;
    const { float, written, symbols } = note;
    const isHexadecimal = type === 'number' && /^\d[\dA-F]*H$/i.test(written);
    let text = `${type} ${value}`;
    if (type === 'parameter') text = `=${value}`;
    else if (isHexadecimal) text = hexadecimal(value);
    else if (type === 'number') text = wordText(value, float);
    else if (isBareRegister(form, type)) text = integerText(value);
    else if (form?.indirect || isMedium(type) || type === 'K') text = `${type} ${value}`;
    else if (form?.implied === type || NUMBERED_ONLY.includes(type)) text = integerText(value);
    else if (NEEDS_A_NAME.includes(type)) text = this.symbols.at(type, value).text;

    const isPlain =
      isHexadecimal || written === text || (PLAIN_OPERAND.test(written) && symbols.length === 0);
    const real = float === 'IEEE' ? `IEEE float ${shortestFloat(value, float)}` : '';
    const source = float ? real : isPlain ? '' : written || symbols[0]?.name;
    const comment = [source, note.comment].filter(Boolean).join(': ');
    const isNumberNow = NUMBERED_ONLY.includes(type) && form?.implied !== type;
    return { type: isNumberNow ? 'number' : type, value, text, comment };
  }
}

/** The manual writes `JPI L 2`, with no `R`. */
function isBareRegister(form: OperandForm | undefined, type: Operand['type']): boolean {
  return type === 'R' && form?.implied === 'R';
}

/** A heading, where the code comes from another file or another part of a diagram. */
function originOf({ place }: PlainInstruction, before: PlainInstruction | undefined): string[] {
  if (!before || before.place?.file !== place?.file) return ['', `---- ${describePlace(place)}`];
  return place?.title && place.title !== before.place?.title ? ['', `-- ${place.title}`] : [];
}
