import { dataTypesOf, nameFault } from '@pcd/compiler/fupla';
import { CALL_FB, droppedAt, newConnector, withEntry, withItem } from '@pcd/diagram';
import { parseQuickEntry, type SymbolFields } from '@pcd/model';
import type { Connector, DataType, Item, Point, Reference } from '@pcd/model/fupla';
import { toast } from 'sonner';
import type { DraggedSymbol } from '../symbols/drag';
import { parametersOf } from './called-block';
import { type Diagram, newId } from './diagram';

const MOST_SYMBOLS = 30;

export interface SymbolChoice {
  label: string;
  detail: string;
  /** Declares the symbol, if it is a new one. */
  take(): Reference;
}

/** What a connector is wired to, or the IL types that a field takes. */
export type Wanted =
  { kind: Connector['kind']; types?: DataType[] | undefined } | { accepts: string[] };

const NEW_TYPES: Record<DataType, string> = { bit: 'F', integer: 'R', float: 'R FLOAT' };
const TYPE_NAMES: Record<string, string> = {
  F: 'flag',
  R: 'register',
  'R FLOAT': 'float register',
};

/**
 * What was typed comes first, so that Enter never swaps it for a longer name. `literal` has that, or
 * the ways to declare it, and `similar` the symbols that have it in their names.
 */
export function symbolChoices(
  diagram: Diagram,
  typed: string,
  wanted: Wanted,
): { literal: SymbolChoice[]; similar: SymbolChoice[]; isKnown: boolean; fault?: string } {
  const { symbols } = diagram.state;
  const text = typed.trim();
  const choice = (label: string, detail = ''): SymbolChoice => ({
    label,
    detail: [symbols.operandOf(label).address, detail].filter(Boolean).join(' · '),
    take: () => symbols.referenceTo(label),
  });
  const fits = (name: string): boolean => {
    const operand = symbols.operandOf(name);
    if ('accepts' in wanted) return wanted.accepts.includes(operand.type.replace('CONST', 'K'));
    if (wanted.kind === 'write' && ['I', 'CONST'].includes(operand.type)) return false;
    return dataTypesOf(operand, wanted.kind).some((type) => wanted.types?.includes(type) ?? true);
  };
  const lower = text.toLowerCase();
  const similar = [
    ...symbols.parameters.map(({ name }) => ({ name, comment: '' })),
    ...symbols.visible,
  ]
    .filter(
      ({ name }) => name.toLowerCase().includes(lower) && name.length > text.length && fits(name),
    )
    .sort((a, b) => a.name.toLowerCase().indexOf(lower) - b.name.toLowerCase().indexOf(lower))
    .slice(0, MOST_SYMBOLS)
    .map(({ name, comment }) => choice(name, comment));

  const entry = parseQuickEntry(text);
  const fault = entry && (nameFault(entry.name) ?? symbols.clashWith(entry));
  if (fault) return { literal: [], similar: [], isKnown: true, fault };
  const known = symbols.symbolOf({ text: entry?.name ?? text });
  const isKnown = Boolean(entry ?? known) || symbols.operandOf(text).type !== 'undeclared';
  const declarations = known ? [] : entry ? [entry] : isKnown ? [] : defaultsFor(text, wanted);
  const literal = declarations.flatMap((fields) => declaration(diagram, fields) ?? []);
  if (text && literal.length === 0) {
    const name = entry && known ? known.name : text;
    literal.push(choice(name, entry && known ? 'already declared' : known?.comment));
  }
  return { literal, similar, isKnown };
}

function defaultsFor(name: string, wanted: Wanted): Partial<SymbolFields>[] {
  if (nameFault(name)) return [];
  const types =
    'accepts' in wanted
      ? wanted.accepts.filter((type) => type in TYPE_NAMES)
      : (wanted.types ?? (['bit', 'integer', 'float'] as const)).map((type) => NEW_TYPES[type]);
  return types.map((type) => ({ name, type }));
}

/** A common file has no rows, so there is nothing to offer in one. */
function declaration(diagram: Diagram, fields: Partial<SymbolFields>): SymbolChoice | undefined {
  const { name = '', type = '', value } = fields;
  const deviceId = diagram.view?.device?.id;
  if (!deviceId) return undefined;
  return {
    label: name,
    detail: `Declare as ${value ? `${type} ${value}` : `a new ${TYPE_NAMES[type] ?? type}`}`,
    take: () => ({ text: name, symbolId: diagram.declare(deviceId, fields).id }),
  };
}

export function withReference(
  diagram: Diagram,
  item: Item,
  fieldId: string | undefined,
  reference: Reference,
): Item {
  if (item.kind === 'comment') return item;
  if (item.kind !== 'fbox') return { ...item, symbol: reference };
  if (!fieldId) return item;
  const isCallOfFb = item.type === CALL_FB && fieldId === 'block';
  const size = (isCallOfFb && parametersOf(diagram, reference)?.length) || item.size;
  return { ...item, size, operands: withEntry(item.operands, fieldId, reference) };
}

/** Into the connector or field under the pointer and the empty ones below, or as new connectors. */
export function dropSymbols(diagram: Diagram, dragged: DraggedSymbol[], at: Point): void {
  const { editor, layout, state } = diagram;
  const foreign = dragged.find(({ name }) => !state.symbols.symbolOf({ text: name }));
  if (foreign)
    return void toast.error(`${foreign.name} is not known here. Finish it, or make it public.`);

  const references = dragged.map(({ name }) => state.symbols.referenceTo(name));
  const hit = editor.hitAt(at);
  const box =
    hit?.kind === 'pin'
      ? layout.boxes.get(hit.pin.itemId)
      : hit?.kind === 'box'
        ? hit.box
        : undefined;
  const fieldId = hit?.kind === 'box' ? hit.field?.id : undefined;
  if (box && (box.symbol || fieldId)) {
    const below = layout.page.items
      .filter((item) => item.kind === box.item.kind && item.at.x === box.item.at.x)
      .filter((item) => item.at.y > box.item.at.y && 'symbol' in item && !item.symbol.text)
      .sort((a, b) => a.at.y - b.at.y);
    const filled = [box.item, ...below].flatMap((item, index) => {
      const reference = references[index];
      return reference ? withReference(diagram, item, fieldId, reference) : [];
    });
    return editor.commit(filled.reduce(withItem, layout.page));
  }

  // Right of the FBoxes is where values are written.
  const fboxes = [...layout.boxes.values()].filter(({ shape }) => shape);
  const isRight = fboxes.length > 0 && fboxes.every(({ rect }) => rect.x + rect.width / 2 < at.x);
  const items = references.map((reference) => {
    const isWritable = !['I', 'CONST'].includes(state.symbols.operandOf(reference.text).type);
    return newConnector(newId(), isRight && isWritable ? 'write' : 'read', reference);
  });
  editor.commit(droppedAt(layout, items, at));
}
