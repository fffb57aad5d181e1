import { type BuildReports, callTree, type CallTreeRow, type CrossReference } from '@pcd/compiler';

export type Report =
  | { kind: 'listing' | 'map'; text: string }
  | { kind: 'crossReference'; entries: CrossReference[] }
  | { kind: 'calls'; rows: CallTreeRow[] };

export type ReportKind = Report['kind'];

export function makeReport(kind: ReportKind, reports: BuildReports): Report {
  switch (kind) {
    case 'listing':
      return { kind, text: reports.listingText() };
    case 'map':
      return { kind, text: reports.mapText() };
    case 'crossReference':
      return { kind, entries: reports.crossReference() };
    case 'calls':
      return { kind, rows: callTree(reports.callStructure()) };
  }
}
