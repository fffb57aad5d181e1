import type { Block, DataType, Reference } from '@pcd/model/fupla';
import { keyOf } from '../syntax/names';
import type { IlWriter } from './il-writer';
import { dataTypesOf, describeOperand, type LookUp, type Operand, TYPE_NAMES } from './operand';

export interface Resolved extends Operand {
  /** As it goes into the IL, and as the engineer reads it. */
  text: string;
  name: string;
}

export interface FileScope {
  il: IlWriter;
  lookUp: LookUp;
  textOf(reference: Reference): string;
}

/** Of a Fupla block, or of an SB whose steps and transitions have Fupla code. */
type ScopedBlock = Pick<Block, 'id' | 'parameters'> & { type: Block['type'] | 'SB' };

/** What the code of one block shares: its names, and scratch space that no other block touches. */
export class BlockScope<Own extends ScopedBlock = ScopedBlock> {
  readonly il: IlWriter;
  /** In an SB, what is being written. The flag `isNew` is 1 at a transition's first try. */
  element: { kind: 'step' } | { kind: 'transition'; isNew: string } | undefined;
  private readonly declared = new Set<string>();

  constructor(
    private readonly file: FileScope,
    readonly block: Own,
  ) {
    this.il = file.il;
  }

  /** Gives nothing for one that is empty or malformed, and reports that. */
  resolve(reference: Reference | undefined, what: string): Resolved | undefined {
    const name = reference ? this.file.textOf(reference).trim() : '';
    if (!name) return void this.il.fault('missing-operand', `${what} is empty.`);
    const parameters = this.block.type === 'FB' ? (this.block.parameters ?? []) : [];
    const index = parameters.findIndex((parameter) => keyOf(parameter.name) === keyOf(name));
    const format = parameters[index]?.type;
    if (format) return { name, text: `=${index + 1}`, type: 'PARAMETER', format };
    const operand = this.file.lookUp(name);
    if (operand.fault) return void this.il.fault('missing-operand', operand.fault);
    return { name, text: name, type: operand.type, format: operand.format, value: operand.value };
  }

  /** As `resolve`, but reports nothing, and gives only what is declared outside the block. */
  peek(reference: Reference): Resolved | undefined {
    const name = this.file.textOf(reference).trim();
    const isParameter = this.block.parameters?.some((each) => keyOf(each.name) === keyOf(name));
    if (!name || isParameter) return undefined;
    const { fault, ...operand } = this.file.lookUp(name);
    return fault || operand.type === 'undeclared' ? undefined : { ...operand, name, text: name };
  }

  /** Reports an operand that cannot carry this type. */
  fits(operand: Resolved, kind: 'read' | 'write', type: DataType, user: string): boolean {
    if (dataTypesOf(operand, kind).includes(type)) return true;
    const verb = kind === 'read' ? 'needs' : 'gives';
    const message = `${operand.name} is ${describeOperand(operand)}, but ${user} ${verb} ${TYPE_NAMES[type]}.`;
    this.il.fault('type-clash', message);
    return false;
  }

  /** Scratch space by its number among those of its use and medium. */
  scratch(use: string, type: DataType, number: number): string {
    const medium = type === 'bit' ? 'F' : 'R';
    const name = `_${this.block.type}_${this.block.id}.${use}${medium}${number}`;
    if (!this.declared.has(name)) this.il.declarePassing(name, medium, name);
    this.declared.add(name);
    return name;
  }
}

/** Hands out scratch space that is in use at the same time. */
export function scratchPool(scope: BlockScope, use: string): (type: DataType) => string {
  let flags = 0;
  let registers = 0;
  return (type) => scope.scratch(use, type, type === 'bit' ? ++flags : ++registers);
}
