import { splitSize } from '@pcd/compiler/syntax';
import { InputError, parseTags } from '@pcd/model';
import { checkedScale } from '../check-symbol';
import { splitDefinition } from '../definition';
import { CONSTANT, type ListedSymbol } from '../symbol-list';
import type { Column } from './columns';

/** PG5 writes a scope as a number. */
export const SCOPE_CODES = { public: '1', local: '3' } as const;

const SCOPES = new Map<string, ListedSymbol['scope']>([
  ['', 'local'],
  ['local', 'local'],
  [SCOPE_CODES.local, 'local'],
  ['public', 'public'],
  ['global', 'public'],
  [SCOPE_CODES.public, 'public'],
]);

/** An address cell may hold a whole definition, `R 100[4] := 5`, which other cells must not deny. */
export function symbolOfCells(cell: (column: Column) => string): ListedSymbol {
  const scope = SCOPES.get(cell('scope').toLowerCase());
  if (!scope) throw new InputError(`The scope "${cell('scope')}" is neither Public nor Local.`);
  const definition = splitDefinition(cell('value').replace(/^([IOFRTC])(\d+)\b/i, '$1 $2'));
  return {
    name: cell('name'),
    type: agreedType(cell('type'), definition.type),
    value: withSize(definition.value, cell('size')),
    firstTimeValue: agreed('first-time value', cell('firstTimeValue'), definition.firstTimeValue),
    scope,
    comment: cell('comment'),
    tags: parseTags(cell('tags')),
    content: cell('content'),
    unit: cell('unit'),
    scale: checkedScale(cell('scale')),
  };
}

function agreedType(ownCell: string, inAddress: string): string {
  if (inAddress === CONSTANT) return ownCell;
  const isMoreExact = splitDefinition(ownCell).type.startsWith(`${inAddress} `);
  return isMoreExact ? ownCell : agreed('type', ownCell, inAddress);
}

function withSize(value: string, ownCell: string): string {
  const { before, size: inAddress = '' } = splitSize(value);
  const size = agreed('size', ownCell, inAddress);
  return inAddress || size === '' || size === '1' ? value : `${before}[${size}]`;
}

function agreed(what: string, ownCell: string, inAddress: string): string {
  if (!ownCell || !inAddress || ownCell.toUpperCase() === inAddress.toUpperCase()) {
    return ownCell || inAddress;
  }
  throw new InputError(`The ${what} is ${ownCell}, but the address says ${inAddress}.`);
}
