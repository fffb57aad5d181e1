import { isSame } from '@pcd/model';
import type { Page } from '@pcd/model/fupla';
import { type Chart, type Element, type Graftec, Structure } from '@pcd/model/graftec';
import type { Form } from '../forms/form';
import { ItemWords } from '../forms/fupla-forms';
import { CHART_FORM, CHART_PAGE_FORM, elementForm, successorsOf } from '../forms/graftec-forms';
import type { Change, Pair, Section } from './change';
import { compareDefinitions, comparePage } from './compare-fupla';
import {
  compareOrder,
  compareRow,
  compareRows,
  compareText,
  type Partners,
  partnersOf,
} from './compare-rows';

export function compareGraftec({ before, after }: Pair<Graftec>): Section[] {
  const words = new ItemWords([...(after?.definitions ?? []), ...(before?.definitions ?? [])]);
  const charts = { before: before?.charts, after: after?.charts };
  const changes = [
    ...compareDefinitions(before?.definitions, after?.definitions),
    ...compareOrder('Order of the blocks', charts, CHART_FORM.title),
  ];
  return [
    { kind: 'rows', id: '', title: 'Blocks', changes },
    ...partnersOf(charts.before, charts.after).flatMap((chart) => compareChart(chart, words)),
  ];
}

/** The chart, and then the code of each of its elements. */
export function compareChart(charts: Partners<Chart>, words: ItemWords): Section[] {
  const { row, before, after } = charts;
  const { definitions } = words;
  const form = elementForm([row, before ?? row]);
  const elements = partnersOf(
    before && Structure.of(before).elements,
    after && Structure.of(after).elements,
  ).map((element) => ({ element, code: compareCode(element, form, words) }));

  const changes = compareRow(CHART_FORM, charts);
  if (before && after) {
    const ofElements = elements.flatMap(({ element, code }) =>
      compareElement(element, { before, after }, form, code),
    );
    const pages = compareRows(CHART_PAGE_FORM, { before: before.pages, after: after.pages });
    changes.push(...ofElements, ...pages);
  }
  return [
    {
      kind: 'chart',
      id: row.id,
      title: CHART_FORM.title(row),
      before: before && { chart: before, definitions },
      after: after && { chart: after, definitions },
      changes,
    },
    ...elements.flatMap(({ code }) => code),
  ];
}

function compareElement(
  elements: Partners<Element>,
  charts: Record<keyof Pair<Chart>, Chart>,
  form: Form<Element>,
  code: Section[],
): Change[] {
  const { row, before, after } = elements;
  const subject = form.title(row);
  const changes = compareRow(form, elements);
  if (before && after) {
    if (!isSame(before.next, after.next)) {
      changes.push({
        kind: 'rewired',
        subject,
        field: 'Leads to',
        before: successorsOf(charts.before, before),
        after: successorsOf(charts.after, after),
      });
    }
    if (code.some((section) => section.changes.some(({ kind }) => kind !== 'moved'))) {
      changes.push({ kind: 'changed', subject, field: 'Code' });
    }
    const isMoved = before.pageId !== after.pageId || before.leadsBack !== after.leadsBack;
    if (isMoved && changes.length === 0) changes.push({ kind: 'moved', subject });
  }
  return changes.map((change) => ({ ...change, itemId: row.id }));
}

export function codePageOf({ id, fupla }: Element): Page {
  return fupla ?? { id, name: '', items: [], wires: [] };
}

export function compareCode(
  { row, before, after }: Partners<Element>,
  form: Form<Element>,
  words: ItemWords,
): Section[] {
  const about = { id: row.id, title: `Code of ${form.title(row)}` };
  const { definitions } = words;
  const sections: Section[] = [];
  if (before?.il || after?.il) {
    const texts = { before: before?.il, after: after?.il };
    sections.push({ kind: 'text', ...about, ...texts, changes: compareText(texts) });
  }
  if (before?.fupla || after?.fupla) {
    const none = codePageOf({ ...row, fupla: undefined });
    sections.push({
      kind: 'page',
      ...about,
      before: before?.fupla && { page: before.fupla, definitions },
      after: after?.fupla && { page: after.fupla, definitions },
      changes: comparePage({ before: before?.fupla ?? none, after: after?.fupla ?? none }, words),
    });
  }
  return sections;
}
