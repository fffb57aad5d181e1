import { InputError, type SymbolRow } from '@pcd/model';
import { type Fupla, parseFupla, presentText } from '@pcd/model/fupla';
import type { LinkedFile } from '../assembler/assemble-file';
import { headerOf, writeFile } from './file-code';
import { IlWriter } from './il-writer';
import type { LookUp, Operand } from './operand';

/** A Fupla file as IL. */
export interface Translation {
  text: string;
  il: IlWriter;
}

/** One state of a Fupla file. It is translated again only if a symbol that it uses has changed. */
export class DiagramFile {
  readonly header: string;
  private readonly content: Fupla | InputError;
  private last: (Translation & { operands: Map<string, Operand>; names: Names }) | undefined;

  constructor(readonly source: LinkedFile) {
    try {
      this.content = parseFupla(source.text, source.path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.content = error;
    }
    this.header = this.content instanceof InputError ? '' : headerOf(this.content);
  }

  translate(lookUp: LookUp, rows: ReadonlyMap<string, SymbolRow>): Translation {
    const { last, content } = this;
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
    if (content instanceof InputError) il.fault('damaged-diagram', content.reason);
    else
      writeFile({ il, lookUp: lookUpOnce, textOf: (each) => presentText(each, nameOf) }, content);
    this.last = { text: `${il.lines.join('\n')}\n`, il, operands, names };
    return this.last;
  }
}

type Names = Map<string, string | undefined>;

function isSame(a: Operand, b: Operand): boolean {
  return a.type === b.type && a.format === b.format && a.value === b.value;
}
