import { DIRECTIVE_NAMES, type LinkedSymbol } from '@pcd/compiler';
import { type OperandForm, SPELLINGS } from '@pcd/compiler/instructions';
import { splitLine } from '@pcd/compiler/syntax';
import { placeOfSymbol } from '../builds/wording';
import { labelsAround } from './outline';
import { operandExpectedAt, operandOf } from './statement';
import { type Source, SymbolLookup } from './symbol-lookup';

export interface Offer {
  kind: 'instruction' | 'directive' | 'symbol' | 'label';
  text: string;
  detail?: string;
  help?: string;
}

/** What can be typed as the word that starts after `before` on a line. */
export function offersAt(source: Source, lineNumber: number, before: string): Offer[] {
  const line = splitLine(before);
  if (before.slice(line.end).includes(';')) return [];

  const instruction = SPELLINGS.get(line.key)?.instruction;
  const expected = instruction
    ? operandOf(instruction, 0)
    : operandExpectedAt(source.lines, lineNumber - 1);
  const isFirstWord = line.start >= line.end;
  // After a type letter or an operator, as in `K Size`, any symbol may follow.
  const forms =
    isFirstWord || (instruction && !/[^HLPNZE\s]/i.test(line.rest))
      ? (expected?.forms ?? [])
      : undefined;

  const symbols = new SymbolLookup(source)
    .visible()
    .filter((symbol) => forms?.some((form) => fits(symbol, form)) ?? true)
    .map((symbol): Offer => ({
      kind: 'symbol',
      text: symbol.name,
      detail: placeOfSymbol(symbol),
      help: symbol.comment,
    }));
  const labels = forms?.some(({ jump }) => jump) ? labelsAround(source.lines, lineNumber) : [];

  return [
    ...labels.map(({ name }): Offer => ({ kind: 'label', text: name })),
    ...symbols,
    ...(isFirstWord && !expected?.isRequired ? statementOffers() : []),
  ];
}

function fits({ type }: LinkedSymbol, { accepts, jump, indirect }: OperandForm): boolean {
  if (jump) return false;
  if (indirect) return type === 'R';
  const types: readonly string[] = accepts;
  return type === 'CONST' || type === 'K'
    ? types.includes('K') || types.includes('number')
    : types.includes(type);
}

function statementOffers(): Offer[] {
  return [
    ...[...SPELLINGS].map(([text, { instruction }]): Offer => ({
      kind: 'instruction',
      text,
      detail: instruction.family,
      help: instruction.help,
    })),
    ...[...DIRECTIVE_NAMES].map((text): Offer => ({ kind: 'directive', text })),
  ];
}
