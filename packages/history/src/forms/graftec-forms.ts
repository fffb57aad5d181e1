import { type Chart, type ChartPage, type Element, isStep, Structure } from '@pcd/model/graftec';
import { type Form, SILENT } from './form';

const DECLARED = { id: SILENT, name: 'Name', number: 'Number', scope: 'Scope', comment: 'Comment' };

export const CHART_FORM: Form<Chart> = {
  title: ({ name }) => `SB ${name}`,
  fields: { ...DECLARED, pages: SILENT, elements: SILENT },
};

export const CHART_PAGE_FORM: Form<ChartPage> = {
  title: ({ name }) => `Page ${name}`.trim(),
  fields: { id: SILENT, parentId: SILENT, name: 'Name' },
};

/** One without a name is called by its place in the first of these charts that has it. */
export function elementForm(charts: Chart[]): Form<Element> {
  const structures = charts.map(Structure.of);
  return {
    title(element) {
      if (element.name) return `${isStep(element) ? 'Step' : 'Transition'} ${element.name}`;
      return structures.find((each) => each.find(element.id))?.titleOf(element) ?? '';
    },
    fields: {
      ...DECLARED,
      kind: ({ kind }) => ({ label: 'Kind', value: kind === 'initial' ? 'initial step' : kind }),
      pageId: SILENT,
      leadsBack: SILENT,
      next: SILENT,
      il: SILENT,
      fupla: SILENT,
    },
  };
}

export function successorsOf(chart: Chart, element: Element): string {
  const structure = Structure.of(chart);
  return structure
    .after(element)
    .map((next) => structure.titleOf(next))
    .join(', ');
}
