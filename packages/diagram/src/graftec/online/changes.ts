import type { Definition, Page } from '@pcd/model/fupla';
import type { Chart, Element } from '@pcd/model/graftec';
import { identityOfPage } from '../../fupla/identity';
import type { RunningChart } from './running-chart';

const NAME = /[\p{L}_][\p{L}\d_.]*/gu;

/**
 * The ids of the elements that are new or would not do what they do in the controller. Names,
 * comments and pages do not count. One that is gone shows in the links of those that led to it.
 */
export function changedElements(
  running: RunningChart,
  chart: Chart,
  definitions: Definition[],
  presentName: (former: string) => string | undefined,
): Set<string> {
  const renamed = (il: string): string => il.replace(NAME, (name) => presentName(name) ?? name);
  const isAsBuilt = ({ id, kind, next, il = '', fupla }: Element): boolean => {
    const built = running.structure.find(id);
    if (built?.kind !== kind || built.next.join() !== next.join()) return false;
    const builtIl = built.il ?? '';
    return (
      (builtIl === il || [builtIl, renamed(builtIl)].map(codeOf).includes(codeOf(il))) &&
      drawingOf(built.fupla, running.definitions) === drawingOf(fupla, definitions)
    );
  };
  return new Set(chart.elements.filter((each) => !isAsBuilt(each)).map(({ id }) => id));
}

/** Without comments, spacing and letter case, except within quotes. */
function codeOf(il: string): string {
  const tokens = il.match(/"[^"\n]*"|'[^'\n]*'|;.*|[^\s"';]+/g) ?? [];
  return tokens
    .filter((token) => !token.startsWith(';'))
    .map((token) => (/^["']/.test(token) ? token : token.toUpperCase()))
    .join(' ');
}

const drawings = new WeakMap<Page, string>();

function drawingOf(page: Page | undefined, definitions: Definition[]): string {
  if (!page) return '';
  const drawing = drawings.get(page) ?? identityOfPage(page, definitions);
  drawings.set(page, drawing);
  return drawing;
}
