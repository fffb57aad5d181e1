import {
  type Connector,
  type DataType,
  endOf,
  type InputPin,
  type Item,
  type OutputPin,
  type Page,
} from '@pcd/model/fupla';
import { END_OF_TRANSITION } from '../fboxes/graftec';
import { type BlockScope, scratchPool } from './block-scope';
import { isPlainOperand, isWritable, writeRead, writeWrite } from './connectors';
import { FBoxCode } from './fbox-code';
import type { IlWriter } from './il-writer';
import { capitalised, literal, MEDIUM, standInName } from './names';
import { fromTopToBottom, type Netlist, type Node, type Source } from './netlist';
import { describeOperand, TYPE_NAMES } from './operand';

/** Writes the FBoxes and connectors of one page. */
export class PageCode {
  private readonly il: IlWriter;
  /** The operand that carries each output's value, and each connector's by the type it is read as. */
  private readonly carriers = new Map<string, string>();
  private readonly copy: (type: DataType) => string;
  private readonly wireCounts = { F: 0, R: 0 };

  constructor(
    private readonly scope: BlockScope,
    private readonly page: Page,
    private readonly title: string,
    private readonly netlist: Netlist,
  ) {
    this.il = scope.il;
    this.copy = scratchPool(scope, 'Read');
  }

  /** `afterFBox` is called wherever other code may be put in. */
  write(afterFBox: () => void): void {
    const { order, looped } = this.netlist.executionOrder();
    for (const item of this.netlist.unknown) {
      this.at(item, item.name ?? item.type);
      this.il.fault('unknown-fbox', `There is no FBox ${item.type}, version ${item.version ?? 1}.`);
    }
    for (const { item } of this.netlist.sinks.values()) {
      if (item.kind !== 'fbox') this.checkFeedOf(item);
    }
    for (const node of order) {
      const { vendor } = node.shape.type;
      if (vendor) this.writeStandIns(node, vendor.macro);
      else this.writeFBox(node, looped.has(node));
      afterFBox();
    }
  }

  /** For a disabled page, so that what other pages use by name is still there. */
  declareNamed(): void {
    for (const node of this.netlist.nodes.filter(({ item }) => item.name && !item.vendor)) {
      this.atFBox(node);
      new FBoxCode(this.scope, node, this.newWire).declare();
    }
  }

  private writeFBox(node: Node, isLooped: boolean): void {
    const { il, scope } = this;
    const { item, shape } = node;
    const code = new FBoxCode(scope, node, this.newWire);
    this.atFBox(node);
    il.heading(item.name ? `${shape.type.name}: ${item.name}` : shape.type.name);
    if (isLooped) il.fault('wire-loop', 'Its output is wired back to its own input.');
    if (code.keepsState && scope.block.type === 'FB' && scope.block.parameters?.length) {
      il.fault('state-in-fb', 'All calls of the FB share what this FBox remembers.');
    }

    if (item.type === END_OF_TRANSITION && scope.element?.kind !== 'transition') {
      il.fault('bad-element', 'It belongs in a transition of a Graftec chart.');
    }
    if (code.followsTime && scope.element?.kind === 'step') {
      il.fault('timing-in-step', 'This FBox follows time, but a step runs only once.');
    }

    const inputs = new Map<InputPin, string>();
    for (const pin of shape.inputs) {
      const source = this.netlist.sourceOf(endOf(item.id, pin.id));
      const operand = source && this.operandFrom(source, node, pin, code.readsOf(pin));
      if (operand) inputs.set(pin, operand);
      if (source || pin.unwired !== undefined) continue;
      this.atFBox(node);
      il.fault('unwired-input', `${capitalised(pinName(pin, shape.inputs))} has no wire.`, pin.id);
    }
    this.atFBox(node);
    for (const [pin, operand] of code.write(inputs)) this.send(node, pin, operand);
  }

  /** Nothing writes them but the engineer or a test. The build says whether they are allowed. */
  private writeStandIns(node: Node, macro: string): void {
    const { il, netlist } = this;
    const { item, shape } = node;
    this.atFBox(node);
    il.noteUnknown(macro);
    il.heading(`Unknown FBox ${macro}`);
    for (const pin of shape.inputs) {
      const source = netlist.sourceOf(endOf(item.id, pin.id));
      const operand = source && !source.pin && this.scope.peek(source.item.symbol);
      if (source && operand) il.signals.set(source.item.id, operand.text);
    }
    const names = shape.outputs.map((pin) => {
      const name = standInName(item, macro, pin.id);
      const comment = `Stands in for ${pin.label ?? 'an output'} of ${item.name ?? macro}`;
      const holder = this.holderOf(node, pin);
      il.declare(name, holder ?? `${MEDIUM[pin.type]} := ${literal(0, pin.type)}`, {
        isPublic: true,
        comment,
      });
      return [pin.id, name] as const;
    });
    const code = new FBoxCode(this.scope, node, this.newWire);
    for (const [pin, operand] of code.pass(new Map(names))) this.send(node, pin, operand);
  }

  /** A symbol that the output is written to as it is. That is then the stand-in, so it can be set by its own name. */
  private holderOf({ item }: Node, pin: OutputPin): string | undefined {
    if (item.pins?.[pin.id]) return undefined;
    return this.netlist
      .sinksOf(endOf(item.id, pin.id))
      .flatMap((sink) => (sink.pin ? [] : sink.item))
      .sort(fromTopToBottom)
      .map(({ symbol }) => this.scope.peek(symbol))
      .find((operand) => operand && ['F', 'O', 'R'].includes(operand.type))?.text;
  }

  private operandFrom(
    source: Source,
    node: Node,
    pin: InputPin,
    reads: number,
  ): string | undefined {
    const user = `${pinName(pin, node.shape.inputs)} of ${node.shape.type.name}`;
    if (!source.pin) {
      const operand = this.read(source.item, node, pin.type, reads, user);
      if (operand) this.checkRange(source.item, pin, user);
      return operand;
    }
    if (source.pin.type === pin.type) return this.carriers.get(source.end);
    this.atFBox(node);
    const message = `The wire carries ${TYPE_NAMES[source.pin.type]}, but ${user} needs ${TYPE_NAMES[pin.type]}.`;
    return void this.il.fault('type-clash', message, pin.id);
  }

  private checkRange(item: Connector, { range }: InputPin, user: string): void {
    if (!range) return;
    const [min, max] = range;
    const { type, value = min } = this.scope.resolve(item.symbol, 'The connector') ?? {};
    if (type !== 'CONST' || (value >= min && value <= max)) return;
    this.at(item, 'a connector');
    const taken = value < min ? min : max;
    this.il.fault(
      'beyond-range',
      `The ${user.replace(/^the /, '')} takes ${min} to ${max}, so ${value} counts as ${taken}.`,
    );
  }

  /** An input can change at any moment, so what is needed twice is copied, and all see one value. */
  private read(
    item: Connector,
    node: Node,
    type: DataType,
    reads: number,
    user: string,
  ): string | undefined {
    const isReadAnew = this.page.runsAsInPg5;
    const key = `${item.id}/${type}${isReadAnew ? `/${node.item.id}` : ''}`;
    const known = this.carriers.get(key);
    if (known) return known;
    this.at(item, 'a connector');
    const operand = this.scope.resolve(item.symbol, 'The connector');
    if (!operand || !this.scope.fits(operand, 'read', type, user)) return undefined;
    if (operand.type !== 'PARAMETER') this.il.signals.set(item.id, operand.text);

    const sinks = this.netlist.sinksOf(item.id).filter((sink) => !isReadAnew || sink.node === node);
    const isReadOnce = reads <= 1 && sinks.length === 1;
    if (isReadOnce && isPlainOperand(operand, type)) return operand.text;
    const copy = this.copy(type);
    writeRead(this.il, operand, type, copy);
    this.carriers.set(key, copy);
    return copy;
  }

  private send({ item, shape }: Node, pin: OutputPin, operand: string): void {
    const end = endOf(item.id, pin.id);
    this.carriers.set(end, operand);
    const connectors = this.netlist.sinksOf(end).flatMap((sink) => (sink.pin ? [] : sink.item));
    for (const connector of connectors.sort(fromTopToBottom)) {
      this.at(connector, 'a connector');
      const target = this.scope.resolve(connector.symbol, 'The connector');
      if (!target) continue;
      if (!isWritable(target)) {
        const message = `${target.name} is ${describeOperand(target)}, which cannot be written.`;
        this.il.fault('write-to-input', message);
      } else if (this.scope.fits(target, 'write', pin.type, shape.type.name)) {
        writeWrite(this.il, operand, pin.type, target);
        if (target.type !== 'PARAMETER') this.il.signals.set(connector.id, target.text);
      }
    }
  }

  private checkFeedOf(item: Connector): void {
    const source = this.netlist.sourceOf(item.id);
    const isFedByUnknown = (): boolean => this.page.wires.some(({ to }) => to === item.id);
    if (source?.pin || (!source && (!item.symbol.text.trim() || isFedByUnknown()))) return;
    this.at(item, 'a connector');
    if (source) this.il.fault('connector-to-connector', 'A wire joins two connectors.');
    else this.il.fault('unwired-input', 'The connector has no wire.');
  }

  private readonly newWire = (name: string, type: DataType): void => {
    const number = ++this.wireCounts[type === 'bit' ? 'F' : 'R'];
    this.il.declarePassing(name, MEDIUM[type], `${this.scope.block.id}/${number}`);
  };

  private atFBox({ item, shape }: Node): void {
    this.at(item, item.name ?? shape.type.name);
  }

  private at({ id }: Item, name: string): void {
    const place = { blockId: this.scope.block.id, pageId: this.page.id, itemId: id };
    this.il.at(place, `${this.title}, at ${name}`);
  }
}

function pinName(pin: InputPin, pins: InputPin[]): string {
  if (pin.label) return `input ${pin.label}`;
  return pins.length > 1 ? `input ${pins.indexOf(pin) + 1}` : 'the input';
}
