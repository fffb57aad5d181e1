import { type Shape, shapeOfFBox } from '@pcd/compiler/fupla';
import {
  type Comment,
  type Connector,
  type DataType,
  type Definition,
  endOf,
  type FBox,
  HIDDEN_VALUE,
  type InputPin,
  isSecret,
  type Item,
  type PinMode,
  type Point,
  type Reference,
} from '@pcd/model/fupla';
import { type Rect, textWidth } from '../geometry';

export const FONT_SIZES = { title: 12, label: 11, small: 10 };
/** From one pin to the next, and the height of a connector, a field and an FBox's head. */
export const ROW = 2;
export const COMMENT_LINE = 1.5;

const NARROWEST = { fbox: 6, connector: 14 };
const ADDRESS_WIDTH = 5;

/** What is known of the symbol in a connector or field. */
export interface SymbolView {
  text: string;
  address?: string | undefined;
  /** The kinds of wire that it takes, the most likely first. */
  types: Record<Connector['kind'], DataType[]>;
}

/** What a page needs from outside. It is replaced by another object when any of that changes. */
export interface Surroundings {
  definitions: Definition[];
  viewOf(reference: Reference): SymbolView;
}

export interface Pin {
  end: string;
  itemId: string;
  side: 'input' | 'output';
  at: Point;
  types: DataType[];
  /** Not for a connector. */
  member?: InputPin | undefined;
  mode?: PinMode | undefined;
}

export interface Field {
  id: string;
  label: string;
  text: string;
  rect: Rect;
}

/** An item with its place and size: the one geometry for drawing, pointing and routing. */
export interface Box {
  item: Item;
  rect: Rect;
  pins: Pin[];
  fields: Field[];
  /** Of an FBox whose type is known. */
  shape?: Shape | undefined;
  symbol?: SymbolView;
}

const known = new WeakMap<Surroundings, WeakMap<Item, Box>>();

export function boxOf(item: Item, surroundings: Surroundings): Box {
  const boxes = known.get(surroundings) ?? new WeakMap<Item, Box>();
  known.set(surroundings, boxes);
  const box = boxes.get(item) ?? measure(item, surroundings);
  boxes.set(item, box);
  return box;
}

function measure(item: Item, surroundings: Surroundings): Box {
  if (item.kind === 'comment') return measureComment(item);
  return item.kind === 'fbox'
    ? measureFBox(item, surroundings)
    : measureConnector(item, surroundings);
}

function measureComment(item: Comment): Box {
  const lines = item.text.split('\n');
  const width = Math.max(6, ...lines.map((line) => textWidth(line, FONT_SIZES.title)));
  const height = Math.ceil(lines.length * COMMENT_LINE + 0.5);
  return { item, rect: { ...item.at, width: Math.ceil(width), height }, pins: [], fields: [] };
}

function measureConnector(item: Connector, { viewOf }: Surroundings): Box {
  const { id, at, kind } = item;
  const symbol = viewOf(item.symbol);
  // A number has no address to show, and so fits between two FBoxes.
  const isNumber = /^-?[\d.]+$/.test(symbol.text);
  const needed = textWidth(symbol.text, FONT_SIZES.title) + (isNumber ? 2 : ADDRESS_WIDTH + 1);
  const width = Math.max(isNumber ? 0 : NARROWEST.connector, Math.ceil(needed));
  const rect = { x: kind === 'read' ? at.x - width : at.x, y: at.y - 1, width, height: ROW };
  const side = kind === 'read' ? 'output' : 'input';
  const pins: Pin[] = [{ end: id, itemId: id, side, at, types: symbol.types[kind] }];
  return { item, rect, symbol, pins, fields: [] };
}

export function captionOf(item: FBox, shape: Shape | undefined): string {
  return shape ? (shape.type.caption ?? shape.type.name) : item.type;
}

function measureFBox(item: FBox, { definitions, viewOf }: Surroundings): Box {
  const shape = shapeOfFBox(item, definitions);
  const { inputs = [], outputs = [], operands = [] } = shape ?? {};
  const { x, y } = item.at;
  const texts = operands.map(({ id }) => {
    const reference = item.operands?.[id];
    const text = reference ? viewOf(reference).text : '';
    // The name of a symbol gives nothing away, but a constant is the password itself.
    return isSecret(shape?.type, id) && /^[\d'"]/.test(text) ? HIDDEN_VALUE : text;
  });
  const widest = (labels: (string | undefined)[]): number =>
    Math.max(0, ...labels.map((label = '') => textWidth(label, FONT_SIZES.label)));
  const needed = Math.max(
    NARROWEST.fbox,
    textWidth(captionOf(item, shape), FONT_SIZES.title) + (shape?.type.lamp ? 3.5 : 1.5),
    widest(inputs.map(({ label }) => label)) + widest(outputs.map(({ label }) => label)) + 3,
    widest(operands.map(({ label }, index) => texts[index] || label)) + 2.5,
  );
  const width = 2 * Math.ceil(needed / 2);
  const rows = Math.max(inputs.length, outputs.length, operands.length > 0 ? 0 : 1);

  const pinsOf = (members: InputPin[], side: Pin['side']): Pin[] =>
    members.map((member, row) => ({
      end: endOf(item.id, member.id),
      itemId: item.id,
      side,
      member,
      types: [member.type],
      at: { x: side === 'input' ? x : x + width, y: y + ROW * (row + 1) + 1 },
      mode: member.type === 'bit' ? item.pins?.[member.id] : undefined,
    }));
  const fields = operands.map(({ id, label }, index) => ({
    id,
    label,
    text: texts[index] ?? '',
    rect: { x: x + 0.6, y: y + ROW * (rows + index + 1) + 0.15, width: width - 1.2, height: 1.5 },
  }));
  const rect = { x, y, width, height: ROW * (1 + rows + fields.length) };
  const pins = [...pinsOf(inputs, 'input'), ...pinsOf(outputs, 'output')];
  return { item, shape, rect, pins, fields };
}

/** With the name that stands above it. */
export function outlineOf({ item, rect }: Box): Rect {
  if (item.kind !== 'fbox' || !item.name) return rect;
  const width = Math.max(rect.width, Math.ceil(textWidth(item.name, FONT_SIZES.label)));
  return { x: rect.x, y: rect.y - 1, width, height: rect.height + 1 };
}

/** The type that a wire between the two would carry, if there is one. */
export function commonType(output: Pin, input: Pin): DataType | undefined {
  return output.types.find((type) => input.types.includes(type));
}
