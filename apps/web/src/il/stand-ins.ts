import type { LinkedSymbol } from '@pcd/compiler';
import { declaringWord, isDirective, splitLine } from '@pcd/compiler/syntax';
import { wordsInLine } from '@pcd/compiler/uses';
import { constantText } from '../symbols/rows/numbers';
import { COLUMN } from './columns';
import { blockAround } from './outline';
import type { SymbolLookup } from './symbol-lookup';

export interface IlView {
  addresses: boolean;
  symbolComments: boolean;
}

/** Text that is drawn in place of a stretch of a line. Offsets count from 0. */
export interface StandIn {
  kind: 'address' | 'comment';
  start: number;
  end: number;
  text: string;
}

export function standInsFor(
  text: string,
  lineNumber: number,
  lookup: SymbolLookup,
  view: IlView,
): StandIn[] {
  const line = splitLine(text);
  if (declaringWord(line) || isDirective(line) || /^(EXTN|PUBL)$/.test(line.key)) return [];
  // In a macro, only a call settles what a name means.
  if (/^(MACRO|\$SKIP)/.test(blockAround(lookup.outline, lineNumber)?.title ?? '')) return [];
  const uses = wordsInLine(line).flatMap((word) => {
    const symbol = word.start >= line.start && lookup.named(word.text, lineNumber);
    return symbol ? [{ ...word, symbol }] : [];
  });

  const standIns = (view.addresses ? uses : []).map(({ text: name, start, symbol }): StandIn => {
    const end = start + name.length;
    const address = addressOf(symbol);
    // The last one takes up or gives back spaces, so that the comment stays in its column.
    const gap = /^ +(?=;)/.exec(text.slice(end))?.[0].length ?? 0;
    const shown = gap ? `${address} `.padEnd(name.length + gap) : address;
    return { kind: 'address', start, end: end + gap, text: shown };
  });
  const comment = view.symbolComments && uses.find(({ symbol }) => symbol.comment)?.symbol.comment;
  if (!comment) return standIns;

  const own = text.indexOf(';', line.end);
  const growth = standIns.reduce(
    (sum, each) => sum + each.text.length - (each.end - each.start),
    0,
  );
  const gap = own < 0 ? ' '.repeat(Math.max(1, COLUMN.comment - text.length - growth)) : '';
  const start = own < 0 ? text.length : own;
  const shown = `${gap};${comment.replace(/\s+/g, ' ')}`;
  return [...standIns, { kind: 'comment', start, end: text.length, text: shown }];
}

function addressOf(symbol: LinkedSymbol): string {
  return symbol.type === 'CONST' ? constantText(symbol) : `${symbol.type} ${symbol.address}`;
}
