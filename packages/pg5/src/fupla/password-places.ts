import { holdsContent, type SymbolRow } from '@pcd/model';
import { isPasswordName } from '../passwords';
import { type Findings, shortened } from './findings';
import type { PlacedFBox } from './read-fbox';
import type { SymbolTable } from './symbol-table';

/** Points out where passwords stand, each once, and never what they are. */
export class PasswordPlaces {
  private readonly reported = new Set<SymbolRow>();

  constructor(
    private readonly symbols: SymbolTable,
    private readonly findings: Findings,
  ) {}

  checkFBox({ vendor, filled }: PlacedFBox): void {
    const fbox = `the FBox ${shortened(vendor.name || vendor.macro)}`;
    for (const { name, line } of filled) {
      if (isPasswordName(name)) this.report(line, `The parameter ${shortened(name)} of ${fbox}`);
    }
    for (const { name, symbol } of [...vendor.fields, ...(vendor.bound ?? [])]) {
      const row = symbol && isPasswordName(name) && this.symbols.rowOf(symbol);
      if (row) this.checkRow(row, `, which is the ${shortened(name)} of ${fbox},`);
    }
  }

  /** A number counts only by its own name: `PIN.Timeout` is no PIN, but the text `PIN.Level1` is. */
  checkRows(): void {
    for (const row of this.symbols.rows) {
      const name = holdsContent(row.type)
        ? row.name
        : row.name.slice(row.name.lastIndexOf('.') + 1);
      if (isPasswordName(name)) this.checkRow(row, '');
    }
  }

  private checkRow(row: SymbolRow, role: string): void {
    const { content = '', firstTimeValue, type, value } = row;
    const number = type === 'K' || type === 'CONST' ? value : firstTimeValue;
    const isFilled = /[^\s",]/.test(content.replace(/^\[\d*\]/, '')) || /[^0]/.test(number);
    if (!isFilled || this.reported.has(row)) return;
    this.reported.add(row);
    this.report(this.symbols.lineOf(row), `${shortened(row.name)}${role}`);
  }

  private report(line: number | undefined, subject: string): void {
    this.findings.add('password', line, `${subject} seems to hold a password in clear text.`);
  }
}
