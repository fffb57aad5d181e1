import { keyOf } from '../../syntax/names';
import { IlWriter, type Statement } from '../il-writer';

export interface Declared {
  name: string;
  definition: string;
  /** A wire or scratch space. */
  isPassing: boolean;
}

/** Takes a page's code as an FBox needs it: declarations, code and cold-start code apart. */
export class Recorder extends IlWriter {
  readonly declared: Declared[] = [];
  readonly code: Statement[] = [];
  readonly startCode: Statement[] = [];
  private part = this.code;

  override declare(name: string, definition: string): void {
    this.declared.push({ name, definition, isPassing: this.slots.has(keyOf(name)) });
  }

  override emit(word: string, ...operands: string[]): void {
    this.write({ word, operands });
  }

  override label(label: string): void {
    this.part.push({ label, word: '', operands: [] });
  }

  override write(statement: Statement): void {
    const word = keyOf(statement.word);
    if (word === '$INIT') {
      this.part = this.startCode;
      // The start code before this one may have left the ACCU low.
      this.emit('ACC', 'H');
    } else if (word === '$ENDINIT') this.part = this.code;
    else this.part.push(statement);
  }
}

/** As the code of an FBox. `ids` has the members' ids by the keys of the generated names. */
export function codeOf(statements: Statement[], ids: ReadonlyMap<string, string>): string {
  const labels = new Map(
    statements
      .flatMap(({ label }) => label || [])
      .map((label, index) => [keyOf(label), `_to${index + 1}`]),
  );
  const renamed = (name: string): string => ids.get(keyOf(name)) ?? labels.get(keyOf(name)) ?? name;
  return statements
    .map(
      ({ label, word, operands }) => `${label ? `${label}: ` : ''}${word} ${operands.join(', ')}`,
    )
    .map((line) => line.replace(/(?<![\w.])_[\w.]+/g, renamed).trim())
    .join('\n');
}
