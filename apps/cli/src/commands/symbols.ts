import { readFileSync, statSync } from 'node:fs';
import { InputError } from '@pcd/model';
import { onFile, replaceFile } from '@pcd/model/disk';
import {
  checkFileSize,
  type LocatedSymbol,
  locateSymbols,
  lossOnExport,
  type Problem,
  readSymbolList,
  SYMBOL_LIST_ENDINGS,
  writeSymbolList,
} from '@pcd/pg5';
import { codePageOf } from '../code-page';
import { type Outcome, printable, UsageError } from '../outcome';

/** One very long name must not widen every row. */
const WIDEST_COLUMN = 60;
const FLOAT = /^[+-]?\d+(?=[.E])(\.\d*)?(E[+-]?\d+)?I?$/i;

interface Options {
  out?: string;
  codePage: string;
}

export async function symbols(file: string, { out, ...options }: Options): Promise<Outcome> {
  if (out !== undefined && !SYMBOL_LIST_ENDINGS.some((end) => out.toLowerCase().endsWith(end))) {
    throw new UsageError(
      `Give --out a file that ends in one of ${SYMBOL_LIST_ENDINGS.join(', ')}.`,
    );
  }
  const codePage = codePageOf(options.codePage);
  const list = await readSymbolList(readBytes(file), file, codePage);
  const { located, problems: unknownAddresses } = locateSymbols(list);
  const problems = [...list.problems, ...unknownAddresses];
  for (const { line, severity, message } of problems) {
    process.stderr.write(`${file}:${line}: ${severity}: ${printable(message)}\n`);
  }

  const error = problems.find(({ severity }) => severity === 'error');
  if (error) return failure(file, error, problems);
  if (out === undefined) return { ok: true, text: table(located, list.symbols), json: located };
  replaceFile(out, await writeSymbolList(list.symbols, out));
  const loss = lossOnExport(list.symbols, out);
  if (loss) process.stderr.write(`${out}: warning: ${loss}\n`);
  const count = located.length === 1 ? '1 symbol' : `${located.length} symbols`;
  return { ok: true, text: `Wrote ${count} to ${out}.`, json: located };
}

function readBytes(file: string): Uint8Array {
  return onFile(file, () => {
    checkFileSize(statSync(file).size, file);
    return readFileSync(file);
  });
}

function failure(file: string, { line, message }: Problem, problems: Problem[]): Outcome {
  const error = new InputError(message, { file, line }).message;
  return { ok: false, text: '', json: { ok: false, error, file, line, problems } };
}

function table(located: LocatedSymbol[], listed: { value: string }[]): string {
  const rows = [
    ['Name', 'Type', 'Address', 'Size', 'Comment'],
    ...located.map(({ name, type, address, size, comment }, index) => {
      // The bit pattern of a float would tell a reader nothing.
      const float = type === 'CONST' ? FLOAT.exec(listed[index]?.value ?? '')?.[0] : undefined;
      return [name, type, float ?? String(address ?? 'dynamic'), String(size), printable(comment)];
    }),
  ];
  const widths: number[] = [];
  for (const [column, cell] of rows.flatMap((row) => [...row.entries()])) {
    widths[column] = Math.min(WIDEST_COLUMN, Math.max(widths[column] ?? 0, cell.length));
  }
  const padded = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)));
  return padded.map((row) => row.join('  ').trimEnd()).join('\n');
}
