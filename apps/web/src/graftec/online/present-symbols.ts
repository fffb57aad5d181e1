import type { SymbolWording } from '@pcd/diagram/graftec';
import { presentName } from '@pcd/model/documents';
import { leadingName, type Reference } from '@pcd/model/fupla';
import type * as Y from 'yjs';
import type { DiagramSymbols } from '../../fupla/diagram-symbols';
import { registerKind, valueText } from '../../fupla/online/value-text';

/** Takes the names of a build to those of now. `table` is the device's document of symbols. */
export class PresentSymbols implements SymbolWording {
  constructor(
    private readonly symbols: DiagramSymbols,
    private readonly table: Y.Doc,
  ) {}

  /** Nothing unless it has been renamed. */
  readonly presentName = (former: string): string | undefined =>
    this.symbols.symbolOf({ text: former }) ? undefined : presentName(this.table, former);

  readonly nameOf = (symbol: Reference): string => {
    const text = this.symbols.textOf(symbol);
    const former = leadingName({ text }) ?? '';
    return text.replace(former, this.presentName(former) ?? former);
  };

  readonly valueTextOf = (symbol: Reference, word: number, isFloat: boolean): string => {
    const { format } = this.symbols.operandOf(this.nameOf(symbol));
    return valueText(word, registerKind(format, isFloat));
  };
}
