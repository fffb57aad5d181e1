import { toSvg } from '@pcd/diagram';
import { type ChartLayout, drawChart } from '@pcd/diagram/graftec';
import { savePicture } from '../canvas/commands';
import type { ChartView } from './chart-view';

export function captionOf({ structure: { chart }, pageId }: ChartLayout): string {
  const page = chart.pages.find(({ id }) => id === pageId);
  return `SB ${chart.name}${page ? ` · ${page.name || 'Page'}` : ''}`;
}

export function exportPage(view: ChartView): void {
  const { layout, symbols } = view.state;
  const caption = captionOf(layout);
  savePicture(view, caption, toSvg(drawChart(layout, symbols), caption));
}
