import { type Address, formatAddress, InputError } from '@pcd/model';
import {
  type DataType,
  type InputPin,
  leadingName,
  type OutputPin,
  type PageSource,
  type Variable,
} from '@pcd/model/fupla';
import type { GoodBuild } from '../../device-build';
import { keyOf } from '../../syntax/names';
import { groupOf } from '../names';
import type { Netlist } from '../netlist';
import type { Operand } from '../operand';
import { labelKey, type MemberIds } from './member-ids';
import { wiredConnectors, type WiredConnector } from './pin-candidates';
import { TRIAL_FILE_ID } from './trial-build';

const OPERANDS: Record<DataType, Operand> = {
  bit: { type: 'F' },
  integer: { type: 'R' },
  float: { type: 'R', format: 'FLOAT' },
};

/**
 * What a page's connectors become within an FBox: pins, variables and plain numbers. They are told
 * apart by the addresses of a build, so that two names for one address stay one thing.
 */
export class PageOperands {
  readonly inputs: InputPin[] = [];
  /** Each with the variable that holds it, from which the page may also read it back. */
  readonly outputs: [pin: OutputPin, variableId: string][] = [];
  readonly variables: Variable[] = [];
  /** The new text of each connector, by its id, and what each such text stands for. */
  readonly texts = new Map<string, string>();
  readonly operands = new Map<string, Operand>();
  private readonly faults: string[] = [];
  /** By their labels. */
  private readonly pinIds = new Map<string, string>();

  constructor(
    private readonly source: PageSource,
    netlist: Netlist,
    private readonly build: GoodBuild,
    private readonly ids: MemberIds,
  ) {
    this.namePins();
    const signals = build.reports.signals()[TRIAL_FILE_ID] ?? {};
    const ofFBoxes = new Map<string, string>();
    for (const { item, shape } of netlist.nodes) {
      for (const { id } of [...shape.adjust, ...shape.variables]) {
        const signal = signals[`${item.id}.${id}`];
        if (typeof signal === 'object')
          ofFBoxes.set(formatAddress(signal), `${groupOf(item)}.${id}`);
      }
    }

    const places = new Map<string, { address: Address; users: WiredConnector[] }>();
    for (const user of wiredConnectors(netlist)) {
      const signal = signals[user.item.id];
      if (signal === undefined)
        this.faults.push(`${user.item.symbol.text} cannot be carried over.`);
      else if (typeof signal === 'number') this.takeConstant(user, signal);
      else {
        const place = places.get(formatAddress(signal)) ?? { address: signal, users: [] };
        places.set(formatAddress(signal), place);
        place.users.push(user);
      }
    }
    for (const [key, { address, users }] of places) this.take(address, users, ofFBoxes.get(key));
    if (this.faults.length > 0) throw new InputError(this.faults.join('\n'));
  }

  /** Wires follow a pin's id from version to version, so that depends on nothing but its label. */
  private namePins(): void {
    const texts = new Map<string, string>();
    for (const { text, label } of this.source.pins) {
      const other = texts.get(labelKey(label));
      if (other) this.faults.push(`${other} and ${text} need labels that tell them apart.`);
      texts.set(labelKey(label), text);
      this.pinIds.set(label, this.ids.from(label));
    }
  }

  private takeConstant({ item }: WiredConnector, value: number): void {
    const name = keyOf(leadingName(item.symbol) ?? '');
    const symbol = this.build.symbols.find((each) => keyOf(each.name) === name);
    const isFloatLiteral = !symbol && /\d\.|\dE[+-]?\d+\s*$/i.test(item.symbol.text);
    if (symbol?.format) {
      const message = `${symbol.name} is a float constant. Write its number into the connector.`;
      return void this.faults.push(message);
    }
    const text = isFloatLiteral ? item.symbol.text.trim() : String(value);
    this.texts.set(item.id, text);
    this.operands.set(text, {
      type: 'CONST',
      ...(isFloatLiteral ? { format: 'FLOAT' } : { value }),
    });
  }

  private take(address: Address, users: WiredConnector[], ofFBox: string | undefined): void {
    const { medium } = address;
    const texts = users.map(({ item }) => item.symbol.text.trim());
    const [name = ''] = texts;
    const [type = 'bit', otherType] = new Set(users.flatMap(({ types }) => types));
    const isWritten = users.some(({ item }) => item.kind === 'write');
    const label = this.source.pins.find(({ text }) =>
      texts.map(keyOf).includes(keyOf(text)),
    )?.label;
    const refuse = (reason: string): void => void this.faults.push(`${name} ${reason}`);

    if (otherType) return refuse(`is wired as ${type} and as ${otherType}. Use it as one type.`);
    if (isWritten && (medium === 'T' || medium === 'C'))
      return refuse('is a timer or counter, which all copies would share. Use an FBox for it.');
    if (!label && medium !== 'F' && medium !== 'R')
      return refuse(
        `is ${formatAddress(address)}, which no copy can have to itself. Make it a pin.`,
      );

    const pinId = label && this.pinIds.get(label);
    let text: string;
    if (ofFBox) text = ofFBox;
    else if (pinId && !isWritten) this.inputs.push({ id: (text = pinId), type, label });
    else {
      text = this.ids.from(pinId ? `${pinId}_held` : name);
      const kept = medium === 'O' ? 'running' : 'retained';
      this.variables.push({ id: text, type, kept, initial: this.firstValueOf(address, name) });
      if (pinId) this.outputs.push([{ id: pinId, type, label }, text]);
    }
    this.operands.set(text, OPERANDS[type]);
    for (const { item } of users) this.texts.set(item.id, text);
  }

  private firstValueOf({ medium, number }: Address, name: string): number {
    for (const { type, address, size, name: owner } of this.build.symbols) {
      if (type !== medium || number < address || number >= address + size) continue;
      const row = this.source.clip.symbols.find((each) => keyOf(each.name) === keyOf(owner));
      const text = row?.firstTimeValue.trim() || row?.value.split(':=')[1]?.trim();
      if (!text) continue;
      if (size === 1 && /^-?\d+(\.\d*)?(e[+-]?\d+)?$/i.test(text)) return Number(text);
      this.faults.push(`The first-time value of ${name} must be one decimal number.`);
    }
    return 0;
  }
}
