import {
  type AdjustParameter,
  type DataType,
  endOf,
  type InputPin,
  type OutputPin,
  type PinMode,
  type Variable,
} from '@pcd/model/fupla';
import { keyOf } from '../syntax/names';
import { type BlockScope, scratchPool } from './block-scope';
import { ELAPSED, writeElapsed } from './clock';
import { writeRead } from './connectors';
import { type Code, rowsOf, type Shape } from './fbox-type';
import type { IlWriter, Statement } from './il-writer';
import { writeLimited } from './limits';
import { groupOf, instanceSymbols, literal, MEDIUM } from './names';
import type { Node } from './netlist';
import { describeOperand } from './operand';
import { Template } from './template';

/** The signal of an FBox's lamp goes by this, which is no member's id. */
export const LAMP = '$lamp';

type Kept = Pick<Variable, 'type' | 'kept' | 'initial' | 'size'>;

/** Writes the IL of one FBox. `newWire` declares an output that need not outlive the page. */
export class FBoxCode {
  private readonly il: IlWriter;
  private readonly group: string;
  private readonly operands = new Map<string, string>();
  private readonly resets: [name: string, kept: Kept][] = [];
  private readonly scratch: (type: DataType) => string;
  private readonly code: Template;
  private readonly startCode: Template;

  constructor(
    private readonly scope: BlockScope,
    private readonly node: Node,
    private readonly newWire: (name: string, type: DataType) => void,
  ) {
    const { item, shape } = node;
    this.il = scope.il;
    this.group = groupOf(item);
    this.scratch = scratchPool(scope, 'Work');
    const constants = Object.fromEntries(
      shape.adjust.filter(({ constant }) => constant).map((each) => [each.id, this.valueOf(each)]),
    );
    [this.code, this.startCode] = templatesOf(shape, constants);
  }

  get keepsState(): boolean {
    const { outputs, variables } = this.node.shape;
    return [...outputs, ...variables].some(({ kept }) => kept);
  }

  get followsTime(): boolean {
    return this.code.usesOf(ELAPSED) > 0;
  }

  /** How often the code reads what is wired to the pin. */
  readsOf(pin: InputPin): number {
    return pin.edge || pin.range || this.modeOf(pin) ? 1 : this.code.usesOf(pin.id);
  }

  /** The symbols that outlive a call. */
  declare(): void {
    const { item, shape } = this.node;
    for (const parameter of shape.adjust) {
      const { id, constant } = parameter;
      const value = String(this.valueOf(parameter));
      if (constant) this.operands.set(keyOf(id), value);
      else this.il.declare(this.member(id), `${this.placeOf(parameter)} := ${value}`);
    }
    for (const variable of shape.variables) {
      if (variable.kept || variable.size) this.declareKept(this.member(variable.id), variable);
    }
    for (const { name, memberId, label } of item.name ? instanceSymbols(item.name, shape) : []) {
      this.il.declare(name, this.member(memberId), { isPublic: true, comment: label });
    }
  }

  /** Takes the operand of each wired input, and gives those of the outputs. */
  write(inputs: Map<InputPin, string>): Map<OutputPin, string> {
    const { il, node, operands } = this;
    const { shape } = node;
    this.checkValues();
    this.declare();
    for (const pin of shape.outputs) {
      if (pin.kept) this.declareKept(this.member(pin.id), pin);
      else this.newWire(this.member(pin.id), pin.type);
    }
    for (const { id, type, kept, size } of shape.variables) {
      if (!kept && !size) operands.set(keyOf(id), this.scratch(type));
    }
    for (const pin of shape.inputs) operands.set(keyOf(pin.id), this.input(pin, inputs.get(pin)));
    for (const { id, min, max, limited, constant } of shape.adjust) {
      if (limited && !constant) operands.set(keyOf(id), this.limited(this.member(id), [min, max]));
    }
    const hasFields = this.bindFields();
    const lastCall = `${this.group}._time`;
    if (this.followsTime)
      this.declareKept(lastCall, { type: 'integer', kept: 'running', initial: -1 });
    if (hasFields) this.writeFreshStart();
    if (this.followsTime) this.measureTime(lastCall);
    if (hasFields) for (const each of this.code.expand(operands, `${this.group}_`)) il.write(each);

    const outputs = new Map(shape.outputs.map((pin) => [pin, this.output(pin)]));
    if (hasFields) this.writeColdStart();
    const { lamp } = shape.type;
    if (lamp) il.signals.set(endOf(node.item.id, LAMP), `${this.group}.${lamp}`);
    return outputs;
  }

  /** In place of `write`, for an FBox without code. Takes the symbols of its outputs, by pin id. */
  pass(symbols: Map<string, string>): Map<OutputPin, string> {
    const { item, shape } = this.node;
    for (const [id, symbol] of symbols) this.il.signals.set(endOf(item.id, id), symbol);
    return new Map(shape.outputs.map((pin) => [pin, this.output(pin, symbols.get(pin.id))]));
  }

  private member(id: string): string {
    const name = `${this.group}.${id}`;
    this.operands.set(keyOf(id), name);
    this.il.signals.set(endOf(this.node.item.id, id), name);
    return name;
  }

  /** The symbol that holds the parameter, or else a register or flag of its own. */
  private placeOf({ id, label, type }: AdjustParameter): string {
    const { operands, addresses } = this.node.item;
    const medium = MEDIUM[type ?? 'integer'];
    const holder = operands?.[id]?.text.trim() && this.scope.resolve(operands[id], label);
    if (holder && [medium, 'undeclared'].includes(holder.type)) return holder.text;
    if (holder) {
      const needed = describeOperand({ type: medium });
      const message = `${label} needs ${needed}, but ${holder.name} is ${describeOperand(holder)}.`;
      this.il.fault('type-clash', message);
    }
    return `${medium} ${addresses?.[id] ?? ''}`.trim();
  }

  private valueOf({ id, initial }: { id: string; initial: number }): number {
    const { values = {} } = this.node.item;
    return Object.hasOwn(values, id) ? (values[id] ?? initial) : initial;
  }

  private modeOf({ id, type }: InputPin | OutputPin): PinMode | undefined {
    return type === 'bit' ? this.node.item.pins?.[id] : undefined;
  }

  private checkValues(): void {
    for (const parameter of this.node.shape.adjust) {
      const { label, min, max } = parameter;
      const value = this.valueOf(parameter);
      if (value >= min && value <= max) continue;
      this.il.fault('out-of-range', `${label} must be from ${min} to ${max}, not ${value}.`);
    }
  }

  private declareKept(name: string, variable: Kept): void {
    const { type, kept, initial = 0, size } = variable;
    const definition = size ? `${MEDIUM[type]} [${size}]` : MEDIUM[type];
    const firstTime = kept === 'retained' ? ` := ${literal(initial, type)}` : '';
    this.il.declare(name, definition + firstTime);
    if (kept === 'running') this.resets.push([name, variable]);
  }

  private input(pin: InputPin, wired: string | undefined): string {
    const mode = this.modeOf(pin);
    const range = pin.type === 'integer' && pin.range;
    if (wired !== undefined && range) return this.limited(wired, range);
    if (wired !== undefined && !mode && !pin.edge) return wired;
    const target = this.scratch(pin.type);
    if (wired !== undefined) this.convert(pin, wired, mode ?? 'rising', target);
    else {
      const value = pin.unwired ?? 0;
      const text = literal(value, pin.type);
      const format = pin.type === 'float' ? 'FLOAT' : undefined;
      writeRead(this.il, { type: 'CONST', name: text, text, value, format }, pin.type, target);
    }
    return target;
  }

  private limited(source: string, range: [number, number]): string {
    const target = this.scratch('integer');
    writeLimited(this.il, source, range, target, this.scope.scratch('Limit', 'integer', 1));
    return target;
  }

  private output(pin: OutputPin, own = `${this.group}.${pin.id}`): string {
    const mode = this.modeOf(pin);
    if (!mode) return own;
    const sent = `${this.group}.${pin.id}.sent`;
    this.newWire(sent, 'bit');
    this.convert(pin, own, mode, sent);
    this.il.signals.set(endOf(this.node.item.id, pin.id), sent);
    return sent;
  }

  private convert(pin: InputPin, source: string, mode: PinMode, target: string): void {
    const isInverted = mode !== 'rising';
    const before = `${this.group}.${pin.id}.${isInverted ? 'wasLow' : 'wasHigh'}`;
    const isEdge = pin.edge || mode !== 'inverted';
    // Retained, so that a power cut makes no edge. A new one takes its bit to have been 0.
    if (pin.edge && pin.edgeAtStart) this.declareKept(before, { type: 'bit', kept: 'running' });
    else if (isEdge) this.il.declare(before, `F := ${Number(isInverted)}`);
    this.il.emit(isInverted ? 'STL' : 'STH', source);
    if (isEdge) this.il.emit('DYN', before);
    this.il.emit('OUT', target);
  }

  /** Tells whether all of them can go into the code. */
  private bindFields(): boolean {
    const { item, shape } = this.node;
    const bound = shape.operands.filter(({ id, label, accepts }) => {
      const operand = this.scope.resolve(item.operands?.[id], label);
      if (!operand) return false;
      const type = operand.type === 'CONST' ? 'K' : operand.type;
      if (!['undeclared', 'PARAMETER', ...accepts].includes(type)) {
        const found = `${operand.name} is ${describeOperand(operand)}`;
        this.il.fault('type-clash', `${label} takes ${accepts.join(', ')}, but ${found}.`);
        return false;
      }
      return this.operands.set(keyOf(id), operand.text);
    });
    return bound.length === shape.operands.length;
  }

  private measureTime(lastCall: string): void {
    const elapsed = this.scratch('integer');
    this.operands.set(keyOf(ELAPSED), elapsed);
    writeElapsed(this.il, lastCall, elapsed);
  }

  private writeColdStart(): void {
    const statements = this.startStatements('start');
    if (statements.length === 0) return;
    this.il.emit('$INIT');
    for (const statement of statements) this.il.write(statement);
    this.il.emit('$ENDINIT');
  }

  /** Otherwise a delay would count the time for which its transition was not tried, and end at once. */
  private writeFreshStart(): void {
    const { il, scope } = this;
    if (scope.element?.kind !== 'transition') return;
    const statements = this.startStatements('fresh');
    if (statements.length === 0) return;
    il.emit('STH', scope.element.isNew);
    il.emit('JR', `L ${this.group}_fresh`);
    for (const statement of statements) il.write(statement);
    il.label(`${this.group}_fresh`);
  }

  private startStatements(occasion: string): Statement[] {
    const resets = this.resets.flatMap(([name, { type, initial = 0, size = 1 }]) =>
      Array.from({ length: size }, (_, offset): Statement => {
        const element = offset ? `${name}+${offset}` : name;
        return type === 'bit'
          ? { word: initial ? 'SET' : 'RES', operands: [element] }
          : { word: 'LD', operands: [element, literal(initial, type)] };
      }),
    );
    return [...resets, ...this.startCode.expand(this.operands, `${this.group}_${occasion}_`)];
  }
}

const templates = new WeakMap<Shape, Map<string, [Template, Template]>>();

function templatesOf(shape: Shape, constants: Record<string, number>): [Template, Template] {
  const { type, size, inputs, outputs, adjust, operands, variables } = shape;
  const variants = templates.get(shape) ?? new Map<string, [Template, Template]>();
  templates.set(shape, variants);
  const key = Object.values(constants).join();
  const known = variants.get(key);
  if (known) return known;

  const ids = [inputs, outputs, adjust, operands, variables].flat().map(({ id }) => id);
  const members = new Set([...ids, ELAPSED].map(keyOf));
  const read = (code: Code = ''): Template =>
    new Template(
      typeof code === 'string' ? code : code({ rows: rowsOf(size), constants }),
      members,
    );
  const made: [Template, Template] = [read(type.code), read(type.startCode)];
  variants.set(key, made);
  return made;
}
