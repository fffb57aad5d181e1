import { type ListedSymbol, readSymbolList, type SymbolList } from '../src';

export function read(content: string | Uint8Array, file = 'list.csv') {
  return readSymbolList(typeof content === 'string' ? Buffer.from(content) : content, file);
}

export function symbol(name: string, type: string, rest: Partial<ListedSymbol> = {}): ListedSymbol {
  return {
    name,
    type,
    value: '',
    firstTimeValue: '',
    scope: 'local',
    comment: '',
    tags: [],
    ...rest,
  };
}

export function symbolsOf({ symbols }: SymbolList): ListedSymbol[] {
  return symbols.map(({ line, ...symbol }) => symbol);
}

export function messagesOf({ problems }: Pick<SymbolList, 'problems'>): string[] {
  return problems.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);
}
