import type { Page, Reference } from '@pcd/model/fupla';
import { shortened } from './findings';
import { keepOrder } from './order';
import { fitToOurSizes } from './places/fit';
import { LONGEST_COMMENT, readDrawing, type Reading } from './read-drawing';
import { type Entry, type Section, valueOf } from './sections';

export interface PageSections {
  head: Section;
  parts: Section[];
}

/** `number` counts through the file, as in the build's messages. */
export function readPage({ head, parts }: PageSections, number: number, reading: Reading): Page {
  const { source, findings, fboxes } = reading;
  const entries = source.entriesOf(head);
  const title = `Page ${number}`;
  const drawing = readDrawing(parts, reading);
  const used = new Set(drawing.items.flatMap(({ shape }) => shape?.type ?? []));
  const definitions = fboxes.definitions.filter((each) => used.has(each));
  if (!fitToOurSizes(drawing, definitions)) {
    findings.add('changed', head.line, `${title} is too large, so items overlap at its edge.`);
  }
  const comment = ['comment', 'remark']
    .map((key) => valueOf(entries, key))
    .filter(Boolean)
    .join('\n');
  const condition = conditionOf(entries, title, head.line, reading);
  const page: Page = {
    id: reading.newId('p'),
    name: valueOf(entries, 'name').slice(0, 200),
    ...(comment && { comment: comment.slice(0, LONGEST_COMMENT) }),
    ...(isDisabled(entries) && { disabled: true }),
    ...(condition && { condition }),
    items: drawing.items.map(({ item }) => item),
    wires: drawing.links.map(({ wire }) => wire),
  };

  const outOfOrder = keepOrder(drawing, page, definitions);
  for (const symbol of page.disabled ? [] : outOfOrder) {
    const message = `${title} reads and writes ${shortened(symbol)} in another order than PG5, so a value can be a cycle early or late, or another write can win. Check the page's order of execution.`;
    findings.add('changed', head.line, message);
  }
  return page;
}

export function isDisabled(entries: Entry[]): boolean {
  return Number(valueOf(entries, 'pagedisabled')) > 0;
}

/** No real file has shown what the function and the value of a condition mean. */
export function conditionOf(
  entries: Entry[],
  title: string,
  line: number,
  { symbols, findings }: Reading,
): Reference | undefined {
  const test = Number(
    valueOf(entries, 'conditinalfunction') || valueOf(entries, 'conditionalfunction'),
  );
  if (!test) return undefined;
  const named = valueOf(entries, 'conditionalsymbol').slice(0, 500);
  const condition =
    symbols.referenceTo(named, line) ?? symbols.linked(named || 'Unknown_condition');
  const value = Number(valueOf(entries, 'conditionalvalue'));
  const message = `${title} has a condition (function ${test}, value ${value}) whose meaning we cannot confirm. It now runs while ${shortened(condition.text)} is 1: check that against PG5.`;
  findings.add('changed', line, message);
  return condition;
}
