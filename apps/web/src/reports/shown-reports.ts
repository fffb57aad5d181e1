import type { WorkbenchState } from '../workbench/state';
import { viewById } from '../workbench/views';
import type { ReportKind } from './report';

export const REPORTS: ReportKind[] = [
  'dataList',
  'crossReference',
  'calls',
  'listing',
  'map',
  'documentation',
];

/** The reports on the active device that are on screen. Only these are worked out. */
export function shownReports({ tree, panes, deviceId }: WorkbenchState): ReportKind[] {
  const kinds = panes.flatMap(({ viewId }) => {
    const view = viewById(tree, viewId);
    if (!view || view.device?.id !== deviceId) return [];
    return REPORTS.filter((kind) => kind === view.kind);
  });
  return [...new Set(kinds)];
}
