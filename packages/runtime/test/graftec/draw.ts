import { buildDevice, textSources } from '@pcd/compiler';
import type { Page } from '@pcd/model/fupla';
import { type Chart, type Element, formatGraftec } from '@pcd/model/graftec';
import { VirtualPcd } from '../../src';
import type { Extras } from '../fupla/draw';

/** IL in which a `|` stands for a line end, a Fupla page, or an element's other fields. */
export type Code = Record<string, string | Page | Partial<Element>>;

/** From paths such as `i0 > t0 > s1, s1 > t1`. An id starts with `i`, `s` or `t`, for its kind. */
export function chart(flow: string, code: Code = {}, fields: Partial<Chart> = {}): Chart {
  const elements = new Map<string, Element>();
  for (const ids of flow.split(/,\s*/).map((path) => path.split(' > '))) {
    ids.forEach((id, index) => {
      const kind = { i: 'initial', s: 'step', t: 'transition' }[id[0]];
      const element = elements.get(id) ?? { id, kind, next: [], ...fieldsOf(code[id]) };
      element.next.push(...ids.slice(index + 1, index + 2));
      elements.set(id, element);
    });
  }
  return { id: 'main', name: 'Main', pages: [], elements: [...elements.values()], ...fields };
}

function fieldsOf(code) {
  if (typeof code === 'string') return { il: code.replaceAll('|', '\n') };
  return code?.items ? { fupla: code } : code;
}

export function buildCharts(charts: Chart[], { il = '', settings, ...rest }: Extras = {}) {
  const files = {
    'main.graftec': formatGraftec({ charts, definitions: [] }),
    'other.src': il.replaceAll('|', '\n'),
  };
  return buildDevice(textSources(files, settings), rest);
}

export function goodCharts(charts: Chart[], extras?: Extras) {
  const build = buildCharts(charts, extras);
  if (build.ok) return build;
  throw new Error(build.diagnostics.map(({ message }) => message).join('\n'));
}

/** A running controller that has executed nothing yet. */
export function startCharts(charts: Chart[], extras?: Extras) {
  const pcd = new VirtualPcd();
  pcd.load(goodCharts(charts, extras).image);
  pcd.run();
  return pcd;
}
