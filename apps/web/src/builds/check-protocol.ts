import type { Diagnostic, LinkedSymbol } from '@pcd/compiler';
import type { AddressTable, FileEntry } from '@pcd/model';
import type { TreeDevice } from '@pcd/model/documents';
import type { Report, ReportKind } from '../reports/report';
import type { DiagramIl } from './diagram-il';
import type { Splice } from './splice';

/** A file of another device, or a common one. */
export interface OutsideFile {
  file: FileEntry;
  path: string;
  isCommon: boolean;
}

export interface CheckSetting {
  device: TreeDevice;
  /** The loaded files outside the device, which it may include. */
  outside: OutsideFile[];
  /** The ids of the other files outside it, by their paths in lower case. */
  unloaded: Map<string, string>;
  addresses: AddressTable;
  reports: ReportKind[];
  standIns: boolean;
}

/** The worker keeps copies of the documents, so a keystroke costs the page no more than its update. */
export interface CheckJob {
  /** Left out if it is as before. */
  setting: CheckSetting | undefined;
  updates: [document: string, update: Uint8Array][];
}

export interface CheckResult {
  /** How they differ from those of the previous result. */
  diagnostics: Splice<Diagnostic>;
  symbols: Splice<LinkedSymbol>;
  diagrams: Splice<DiagramIl>;
  buildId: string | null;
  reports: Report[];
}

/** Comes ahead of the answer when a new error is known before the build has ended. */
export interface EarlyErrors {
  early: Diagnostic[];
}

export type CheckAnswer = CheckResult | { needs: string[] };
