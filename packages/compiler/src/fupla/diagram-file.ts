import { fileKind, InputError, type SymbolRow } from '@pcd/model';
import { parseFupla, presentText } from '@pcd/model/fupla';
import { parseGraftec } from '@pcd/model/graftec';
import type { LinkedFile } from '../assembler/assemble-file';
import { headerOfCharts, writeCharts } from '../graftec/chart-code';
import type { FileScope } from './block-scope';
import { headerOf, writeFile } from './file-code';
import { IlWriter } from './il-writer';
import type { LookUp, Operand } from './operand';

/** A Fupla or Graftec file as IL. */
export interface Translation {
  text: string;
  il: IlWriter;
}

/** One state of such a file. It is translated again only if a symbol that it uses has changed. */
export class DiagramFile {
  readonly header: string;
  private readonly write: (file: FileScope) => void;
  private last: (Translation & { operands: Map<string, Operand>; names: Names }) | undefined;

  constructor(readonly source: LinkedFile) {
    ({ header: this.header, write: this.write } = read(source));
  }

  translate(lookUp: LookUp, rows: ReadonlyMap<string, SymbolRow>): Translation {
    const { last } = this;
    const isCurrent =
      last &&
      [...last.names].every(([id, name]) => rows.get(id)?.name === name) &&
      [...last.operands].every(([text, operand]) => isSame(operand, lookUp(text)));
    if (isCurrent) return last;

    const il = new IlWriter();
    const operands = new Map<string, Operand>();
    const names: Names = new Map();
    const nameOf = (id: string): string | undefined => names.set(id, rows.get(id)?.name).get(id);
    const lookUpOnce: LookUp = (text) => {
      const operand = operands.get(text) ?? lookUp(text);
      operands.set(text, operand);
      return operand;
    };
    this.write({ il, lookUp: lookUpOnce, textOf: (each) => presentText(each, nameOf) });
    this.last = { text: il.text, il, operands, names };
    return this.last;
  }
}

function read({ text, path }: LinkedFile): { header: string; write(file: FileScope): void } {
  try {
    if (fileKind(path) === 'graftec') {
      const graftec = parseGraftec(text, path);
      return { header: headerOfCharts(graftec), write: (file) => writeCharts(file, graftec) };
    }
    const fupla = parseFupla(text, path);
    return { header: headerOf(fupla), write: (file) => writeFile(file, fupla) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { header: '', write: ({ il }) => il.fault('damaged-diagram', error.reason) };
  }
}

type Names = Map<string, string | undefined>;

function isSame(a: Operand, b: Operand): boolean {
  return a.type === b.type && a.format === b.format && a.value === b.value;
}
