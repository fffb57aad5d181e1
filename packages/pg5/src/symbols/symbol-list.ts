import type { Encoding, SymbolFields } from '@pcd/model';

/** A row of the symbol table as a file holds it. An array's size ends its value: `100[8]`. */
export interface ListedSymbol extends SymbolFields {
  tags: string[];
}

export interface Problem {
  /** An error means that the row is missing from the symbols. */
  severity: 'error' | 'warning';
  /** The line of a text file, or the row of a sheet, from 1. */
  line: number;
  message: string;
}

export interface SymbolList {
  symbols: (ListedSymbol & { line: number })[];
  problems: Problem[];
  /** What the file has no place for. That these are blank says nothing about a symbol. */
  lacks: (keyof SymbolFields)[];
  /** How a text file was read. */
  encoding?: Encoding;
}

/** The type of a symbol that has none in IL: a plain number, or another symbol's address. */
export const CONSTANT = 'CONST';
