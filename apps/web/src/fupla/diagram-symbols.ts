import type { LinkedSymbol } from '@pcd/compiler';
import { dataTypesOf, type Operand } from '@pcd/compiler/fupla';
import { keyOf } from '@pcd/compiler/syntax';
import type { Surroundings, SymbolView } from '@pcd/diagram';
import { parseAddress, type SymbolFields } from '@pcd/model';
import {
  type Block,
  type Definition,
  leadingName,
  type Page,
  presentText,
  type Reference,
} from '@pcd/model/fupla';

/** The symbols that a diagram can use, as the last check found them. */
export class DiagramSymbols implements Surroundings {
  private readonly byName = new Map<string, LinkedSymbol>();
  private readonly byId = new Map<string, LinkedSymbol>();

  constructor(
    readonly definitions: Definition[],
    readonly parameters: NonNullable<Block['parameters']>,
    path: string,
    symbols: LinkedSymbol[],
  ) {
    for (const symbol of symbols) {
      const key = keyOf(symbol.name);
      if (symbol.symbolId) this.byId.set(symbol.symbolId, symbol);
      const isVisible =
        symbol.file === path || (symbol.scope === 'public' && !this.byName.has(key));
      if (isVisible) this.byName.set(key, symbol);
    }
  }

  get visible(): LinkedSymbol[] {
    return [...this.byName.values()];
  }

  textOf(reference: Reference): string {
    return presentText(reference, (id) => this.byId.get(id)?.name);
  }

  /** Nothing for a page that always runs. */
  whenRuns(block: Block, page: Page): string | undefined {
    if (page.disabled) return 'Disabled';
    const bits = [block, page].flatMap(({ condition }) =>
      condition ? this.textOf(condition) : [],
    );
    return bits.length > 0
      ? `Runs while ${bits.map((bit) => `${bit} is 1`).join(' and ')}`
      : undefined;
  }

  symbolOf(reference: Reference): LinkedSymbol | undefined {
    return this.byName.get(keyOf(leadingName({ text: this.textOf(reference) }) ?? ''));
  }

  /** Why this declaration cannot be taken for the symbol that already has its name. */
  clashWith({
    name,
    type,
    value,
  }: Pick<SymbolFields, 'name' | 'type' | 'value'>): string | undefined {
    if (this.operandOf(name).type === 'PARAMETER') return `${name} is a parameter of this FB.`;
    const known = this.symbolOf({ text: name });
    if (!known) return undefined;
    const knownType = [known.type, known.format].filter(Boolean).join(' ');
    const isSameType = [knownType, known.type, ''].includes(type.toUpperCase());
    if (isSameType && (!value || Number(value) === known.address)) return undefined;
    const present = [knownType, this.operandOf(name).address?.replace(/^\w+ /, '')].filter(Boolean);
    return `${known.name} is already ${present.join(' ')}. Type its name alone, or change it in the symbol table.`;
  }

  /** Links the text to the row that it names, and spells the name as that does. */
  referenceTo(typed: string): Reference {
    const text = typed.trim();
    const symbol = this.symbolOf({ text });
    if (!symbol) return { text };
    const spelt = symbol.name + text.slice(leadingName({ text })?.length);
    return { text: spelt, ...(symbol.symbolId && { symbolId: symbol.symbolId }) };
  }

  readonly viewOf = (reference: Reference): SymbolView => {
    const text = this.textOf(reference);
    const operand = this.operandOf(text);
    const types = { read: dataTypesOf(operand, 'read'), write: dataTypesOf(operand, 'write') };
    return { text, types, address: operand.address };
  };

  /** Only the plain forms; for any other, the check has the last word. */
  operandOf(text: string): Operand & { address?: string } {
    const index = this.parameters.findIndex(({ name }) => keyOf(name) === keyOf(text));
    const parameter = this.parameters[index];
    if (parameter) return { type: 'PARAMETER', format: parameter.type, address: `=${index + 1}` };

    const [, name = '', offset = 0] = /^([^\s+]+)(?:\s*\+\s*(\d+))?$/.exec(text) ?? [];
    const symbol = this.byName.get(keyOf(name));
    if (symbol) {
      const { type, format } = symbol;
      const number = symbol.address + Number(offset);
      if (type !== 'K' && type !== 'CONST') return { type, format, address: `${type} ${number}` };
      return format
        ? { type: 'CONST', format }
        : { type: 'CONST', value: number, address: String(number) };
    }
    const medium = parseAddress(text)?.medium;
    if (medium) return { type: medium };
    if (/^-?\d+\.\d*(e[+-]?\d+)?$/i.test(text)) return { type: 'CONST', format: 'FLOAT' };
    const [, digits] = /^(?:K\s*)?(-?\d+)$/i.exec(text) ?? [];
    return digits ? { type: 'CONST', value: Number(digits) } : { type: 'undeclared' };
  }
}
