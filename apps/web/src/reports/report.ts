import {
  callTree,
  type CallTreeRow,
  type CrossReference,
  type DeviceBuild,
  type GoodBuild,
  type LinkedSymbol,
} from '@pcd/compiler';
import type { Device, ProjectFile } from '@pcd/model';
import { type DataItem, dataList } from './data-list';

/** What a build was made from. */
interface Sources {
  device: Device;
  /** Those that the device links or includes. */
  commonFiles: ProjectFile[];
}

/** All that is printed of a device. It comes from one build, so its parts agree. */
export interface Documentation extends Sources {
  /** Null if the program has errors. It then has no calls and no cross-reference. */
  buildId: string | null;
  symbols: LinkedSymbol[];
  calls: CallTreeRow[];
  crossReference: CrossReference[];
}

export type Report =
  | { kind: 'listing' | 'map'; text: string }
  | { kind: 'crossReference'; entries: CrossReference[] }
  | { kind: 'dataList'; items: DataItem[] }
  | { kind: 'calls'; rows: CallTreeRow[] }
  | { kind: 'documentation'; documentation: Documentation };

export type ReportKind = Report['kind'];

/** The sources can be printed whatever their errors. All other reports need a program. */
export function makeReports(kinds: ReportKind[], build: DeviceBuild, sources: Sources): Report[] {
  if (build.ok) return kinds.map((kind) => makeReport(kind, build, sources));
  const { symbols } = build;
  const documentation = { ...sources, buildId: null, symbols, calls: [], crossReference: [] };
  return kinds.flatMap((kind) => (kind === 'documentation' ? { kind, documentation } : []));
}

function makeReport(kind: ReportKind, build: GoodBuild, sources: Sources): Report {
  const { reports, symbols, buildId } = build;
  switch (kind) {
    case 'listing':
      return { kind, text: reports.listingText() };
    case 'map':
      return { kind, text: reports.mapText() };
    case 'crossReference':
      return { kind, entries: reports.crossReference() };
    case 'dataList':
      return { kind, items: dataList(symbols, reports.crossReference()) };
    case 'calls':
      return { kind, rows: callTree(reports.callStructure()) };
    case 'documentation': {
      const calls = callTree(reports.callStructure());
      const crossReference = reports.crossReference();
      return { kind, documentation: { ...sources, buildId, symbols, calls, crossReference } };
    }
  }
}
