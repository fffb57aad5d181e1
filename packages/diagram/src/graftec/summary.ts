import { Netlist, shapeOfFBox } from '@pcd/compiler/fupla';
import {
  END_OF_TRANSITION,
  type IlStatement,
  isBitLogic,
  statementsIn,
} from '@pcd/compiler/graftec';
import { type Connector, endOf, type Item, type Page } from '@pcd/model/fupla';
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
function fuplaSummary(page: Page, { definitions, viewOf }: Surroundings): string {
  const { items } = page;
  const netlist = new Netlist(page, definitions);
  const nameOf = (item: Item): string => {
    if (item.kind === 'comment') return '';
    if (item.kind === 'write') return writing(item);
    if (item.kind !== 'fbox') return viewOf(item.symbol).text;
    return item.type === END_OF_TRANSITION ? '' : captionOf(item, shapeOfFBox(item, definitions));
  };
  /** With the value where it is only passed on, and else with the FBox that gives it. */
  function writing({ id, symbol }: Connector): string {
    const { text } = viewOf(symbol);
    const source = netlist.sourceOf(id);
    if (!text || !source?.pin) return text;
    const { item, pin } = source;
    const input = pin.id.replace('out', 'in');
    const isPlain = item.type.endsWith('.move') && !item.pins?.[input] && !item.pins?.[pin.id];
    const feed = isPlain ? netlist.sourceOf(endOf(item.id, input))?.item : undefined;
    if (feed?.kind === 'read') return `${text} = ${nameOf(feed)}`;
    return `${item.pins?.[pin.id] === 'inverted' ? 'not ' : ''}${nameOf(item)} › ${text}`;
  }
  const inOrder = items.toSorted((a, b) => a.at.y - b.at.y || a.at.x - b.at.x);
  const [reads, fboxes, writes] = ['read', 'fbox', 'write'].map((kind) => {
    const names = inOrder.filter((item) => item.kind === kind).map(nameOf);
    return [...new Set(names)].filter(Boolean).join(', ');
  });
  const list = writes || [reads, fboxes].filter(Boolean).join(' › ');
  return list && `Fupla: ${list}`;
}
