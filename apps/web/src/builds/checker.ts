import type { Diagnostic, LinkedSymbol } from '@pcd/compiler';
import type { AddressTable, Device, ProjectContent } from '@pcd/model';

export interface CheckJob {
  project: ProjectContent;
  device: Device;
  addresses: AddressTable;
}

export interface Check {
  diagnostics: Diagnostic[];
  symbols: LinkedSymbol[];
  /** What the server would name this build, or null if it has errors. */
  buildId: string | null;
}

/** Runs the server's compiler in a worker, on the newest sources and one job at a time. */
export class Checker {
  private readonly worker = new Worker(new URL('./check-worker.ts', import.meta.url), {
    type: 'module',
  });
  private isBusy = false;
  private isOutdated = false;

  constructor(
    private readonly nextJob: () => CheckJob | undefined,
    private readonly onResult: (check: Check | undefined) => void,
  ) {
    this.worker.onmessage = ({ data }: MessageEvent<Check>) => this.finish(data);
    this.worker.onerror = () => this.finish(undefined);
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
  private finish(check: Check | undefined): void {
    this.isBusy = false;
    if (this.isOutdated) this.request();
    else this.onResult(check);
  }
}
