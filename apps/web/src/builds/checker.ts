import type { Diagnostic, LinkedSymbol } from '@pcd/compiler';
import type { AddressTable } from '@pcd/model';
import { documentsOf, fileDocument, TREE_DOCUMENT } from '@pcd/model/documents';
import type { Report } from '../reports/report';
import { shownReports } from '../reports/shown-reports';
import { outdateTestRun } from '../tests/run-tests';
import { activeDevice, type Session } from '../workbench/session';
import { type FileView, viewsOf } from '../workbench/views';
import type { CheckAnswer, CheckJob, EarlyErrors } from './check-protocol';
import type { DiagramIl } from './diagram-il';
import { applySplice } from './splice';
import { UpdateLog } from './update-log';

/** A list that has not changed is the same object as in the check before. */
export interface Check {
  diagnostics: Diagnostic[];
  symbols: LinkedSymbol[];
  diagrams: DiagramIl[];
  /** What the server would name this build, or null if it has errors. */
  buildId: string | null;
  reports: Report[];
}

/**
 * Runs the server's compiler on the active device, in a worker and one job at a time. It loads only
 * the documents that the device uses.
 */
export class Checker {
  private readonly worker = new Worker(new URL('./check-worker.ts', import.meta.url), {
    type: 'module',
  });
  private readonly includedFileIds = new Set<string>();
  private readonly log = new UpdateLog(() => outdateTestRun(this.session));
  private latest: Check = {
    diagnostics: [],
    symbols: [],
    diagrams: [],
    buildId: null,
    reports: [],
  };
  /** What the worker's setting was made from. */
  private settingInputs: unknown[] = [];
  private addresses: AddressTable | undefined;
  private isBusy = false;

  constructor(private readonly session: Session) {
    this.worker.onmessage = ({ data }: MessageEvent<CheckAnswer | EarlyErrors>) =>
      'early' in data ? this.showEarly(data) : this.finish(data);
    this.worker.onerror = () => this.finish(undefined);
  }

  setAddresses(addresses: AddressTable | undefined): void {
    this.addresses = addresses;
    this.request();
  }

  request(): void {
    const job = this.isBusy ? undefined : this.nextJob();
    if (!job) return;
    this.isBusy = true;
    this.worker.postMessage(job);
  }

  stop(): void {
    this.log.stop();
    this.worker.terminate();
  }

  private showEarly({ early: diagnostics }: EarlyErrors): void {
    const { store } = this.session;
    const { check } = store.getState();
    if (!check || this.log.hasUpdates) return;
    const reports = check.reports.filter(({ kind }) => kind === 'documentation');
    store.setState({ check: { ...check, diagnostics, buildId: null, reports } });
  }

  /** The places in an outdated result may no longer be right, so it is not shown. */
  private finish(answer: CheckAnswer | undefined): void {
    this.isBusy = false;
    if (answer && 'needs' in answer) {
      for (const fileId of answer.needs) this.includedFileIds.add(fileId);
      return this.request();
    }
    if (answer) {
      const diagnostics = applySplice(this.latest.diagnostics, answer.diagnostics);
      const symbols = applySplice(this.latest.symbols, answer.symbols);
      const diagrams = applySplice(this.latest.diagrams, answer.diagrams);
      this.latest = { ...answer, diagnostics, symbols, diagrams };
    }
    this.request();
    if (!this.isBusy) this.session.store.setState({ check: answer && this.latest });
  }

  /** Nothing if nothing has changed, or until all has loaded: a missing file would give false errors. */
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

    for (const name of names) {
      if (name !== TREE_DOCUMENT) this.log.follow(name, documents.open(name));
    }
    const updates = this.log.take();
    const reports = shownReports(state);
    const inputs = [state.tree, this.addresses, used.length, reports.join(), state.usesStandIns];
    const isSameSetting = inputs.every((input, index) => input === this.settingInputs[index]);
    this.settingInputs = inputs;
    if (isSameSetting) return updates.length > 0 ? { setting: undefined, updates } : undefined;
    return {
      updates,
      setting: {
        device,
        outside: used.map(({ file, path, device }) => ({ file, path, isCommon: !device })),
        unloaded: new Map(
          outside.filter((view) => !isUsed(view)).map(({ path, id }) => [path.toLowerCase(), id]),
        ),
        addresses: this.addresses,
        reports,
        standIns: state.usesStandIns,
      },
    };
  }
}
