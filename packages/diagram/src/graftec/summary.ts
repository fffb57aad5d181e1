import { shapeOfFBox } from '@pcd/compiler/fupla';
import {
  END_OF_TRANSITION,
  type IlStatement,
  isBitLogic,
  statementsIn,
} from '@pcd/compiler/graftec';
import type { Item, Page } from '@pcd/model/fupla';
import { type Element, isStep } from '@pcd/model/graftec';
import { captionOf, type Surroundings } from '../fupla/boxes';

/** An element's code in one line. */
export function summaryOf(element: Element, surroundings: Surroundings): string {
  const statements = statementsIn(element.il ?? '');
  if (statements.length > 0) return ilSummary(statements);
  const drawn = element.fupla && fuplaSummary(element.fupla, surroundings);
  return drawn || (isStep(element) ? '' : 'always');
}

function ilSummary(statements: IlStatement[]): string {
  if (isBitLogic(statements)) return statements.map(term).join(' ');
  return statements.map(({ word, operands }) => `${word} ${operands.join(', ')}`.trim()).join('; ');
}

function term({ word, operands }: IlStatement, index: number): string {
  const link = index === 0 ? '' : word.startsWith('OR') ? 'or ' : 'and ';
  return `${link}${word.endsWith('L') ? 'not ' : ''}${operands.join(' ')}`;
}

/** What it reads, its FBoxes and what it writes. That is no formula, so it is marked as a list. */
function fuplaSummary({ items }: Page, { definitions, viewOf }: Surroundings): string {
  const nameOf = (item: Item): string => {
    if (item.kind === 'comment') return '';
    if (item.kind !== 'fbox') return viewOf(item.symbol).text;
    return item.type === END_OF_TRANSITION ? '' : captionOf(item, shapeOfFBox(item, definitions));
  };
  const inOrder = items.toSorted((a, b) => a.at.y - b.at.y || a.at.x - b.at.x);
  const [reads, fboxes, writes] = ['read', 'fbox', 'write'].map((kind) => {
    const names = inOrder.filter((item) => item.kind === kind).map(nameOf);
    return [...new Set(names)].filter(Boolean).join(', ');
  });
  const list = writes || [reads, fboxes].filter(Boolean).join(' › ');
  return list && `Fupla: ${list}`;
}
