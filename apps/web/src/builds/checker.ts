import type { Diagnostic, LinkedSymbol } from '@pcd/compiler';
import type { AddressTable, Device, ProjectFile, SourceFile } from '@pcd/model';
import { documentsOf, fileDocument, readDevice, readFile } from '@pcd/model/documents';
import type * as Y from 'yjs';
import type { Report, ReportKind } from '../reports/report';
import { shownReports } from '../reports/shown-reports';
import { activeDevice, type Session } from '../workbench/session';
import { type FileView, viewsOf } from '../workbench/views';

export interface CheckJob {
  device: Device;
  commonFiles: ProjectFile[];
  /** The loaded files outside the device, which it may include. */
  otherFiles: SourceFile[];
  /** The ids of the other files outside it, by their paths in lower case. */
  unloaded: Map<string, string>;
  addresses: AddressTable;
  reports: ReportKind[];
}

export interface Check {
  diagnostics: Diagnostic[];
  symbols: LinkedSymbol[];
  /** What the server would name this build, or null if it has errors. */
  buildId: string | null;
  reports: Report[];
}

export type CheckAnswer = Check | { needs: string[] };

/**
 * Runs the server's compiler on the active device, in a worker and one job at a time. It loads only
 * the documents that the device uses.
 */
export class Checker {
  private readonly worker = new Worker(new URL('./check-worker.ts', import.meta.url), {
    type: 'module',
  });
  private readonly includedFileIds = new Set<string>();
  private addresses: AddressTable | undefined;
  private isBusy = false;
  private isOutdated = false;

  constructor(private readonly session: Session) {
    this.worker.onmessage = ({ data }: MessageEvent<CheckAnswer>) => this.finish(data);
    this.worker.onerror = () => this.finish(undefined);
  }

  setAddresses(addresses: AddressTable | undefined): void {
    this.addresses = addresses;
    this.request();
  }

  request(): void {
    this.isOutdated = true;
    const job = this.isBusy ? undefined : this.nextJob();
    if (!job) return;
    this.isBusy = true;
    this.isOutdated = false;
    this.worker.postMessage(job);
  }

  stop(): void {
    this.worker.terminate();
  }

  /** The places in an outdated result may no longer be right, so it is dropped. */
  private finish(answer: CheckAnswer | undefined): void {
    this.isBusy = false;
    if (answer && 'needs' in answer) {
      for (const fileId of answer.needs) this.includedFileIds.add(fileId);
      this.request();
    } else if (this.isOutdated) this.request();
    else this.session.store.setState({ check: answer });
  }

  /** Nothing until all of it has loaded, as a missing file would show as false errors. */
  private nextJob(): CheckJob | undefined {
    const { documents, store } = this.session;
    const state = store.getState();
    const device = activeDevice(state);
    if (!device) return undefined;

    const isUsed = ({ id }: FileView): boolean =>
      this.includedFileIds.has(id) || (device.sharedFileIds ?? []).includes(id);
    const outside = viewsOf(state.tree).filter(
      (view): view is FileView => view.kind === 'file' && view.device !== device,
    );
    const used = outside.filter(isUsed);
    const names = documentsOf({ devices: [device], commonFiles: used.map(({ file }) => file) });

    // A browser allows only so many sockets.
    documents.keepOnly([...names, ...state.openViewIds.map(fileDocument)]);
    const isLoading = names.map((name) => documents.open(name)).some(({ isLoaded }) => !isLoaded);
    if (isLoading || !this.addresses) return undefined;

    const open = (name: string): Y.Doc => documents.open(name).doc;
    const loaded = used.map((view) => ({ view, file: readFile(open, view.file) }));
    return {
      device: readDevice(open, device),
      commonFiles: loaded.filter(({ view }) => !view.device).map(({ file }) => file),
      otherFiles: loaded.map(({ view, file }) => ({ path: view.path, text: file.text })),
      unloaded: new Map(
        outside.filter((view) => !isUsed(view)).map(({ path, id }) => [path.toLowerCase(), id]),
      ),
      addresses: this.addresses,
      reports: shownReports(state),
    };
  }
}
