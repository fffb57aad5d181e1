import { availableParallelism } from 'node:os';
import type { Diagnostic } from '@pcd/compiler';
import { InputError } from '@pcd/model';
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import { type Database, lock, type Transaction } from '../database/database';
import { loadSnapshot } from '../documents/document-store';
import { installation } from '../host/installation';
import { errorCode } from '../host/system-error';
import { type DeviceKey, loadAddresses, saveAddresses } from './address-tables';
import type { BuildJob, BuildJobResult } from './build-worker';

// Each build holds a database connection, so there are fewer workers than connections.
const WORKERS = Math.min(availableParallelism(), 4);
const MAX_BUILD_SECONDS = 50;
const MAX_BUILD_MEGABYTES = 2048;

export interface BuildReport {
  /** Null if the build failed. */
  buildId: string | null;
  revision: number;
  diagnostics: Diagnostic[];
}

/** Builds devices in worker threads, and stores what succeeds. */
export class Builder {
  private readonly inTurn = pLimit(WORKERS);
  private readonly workers = new Piscina<BuildJob, BuildJobResult>({
    filename: installation.buildWorker,
    minThreads: 1,
    maxThreads: WORKERS,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: MAX_BUILD_MEGABYTES },
  });

  constructor(private readonly database: Database) {}

  build(key: DeviceKey, authorId: string): Promise<BuildReport> {
    return this.inTurn(() =>
      this.database.$transaction((transaction) => this.buildLocked(transaction, key, authorId)),
    );
  }

  stop(): Promise<void> {
    return this.workers.destroy();
  }

  /** Two builds at once could otherwise give one free address to two symbols. */
  private async buildLocked(
    transaction: Transaction,
    key: DeviceKey,
    authorId: string,
  ): Promise<BuildReport> {
    const { projectId, draft, deviceId } = key;
    await lock(transaction, `addresses ${projectId}/${draft}/${deviceId}`);
    const addresses = await loadAddresses(transaction, key);
    const { revision, documents } = await loadSnapshot(transaction, { projectId, draft });

    const result = await this.compile({ projectId, documents, deviceId, addresses });
    if ('refusal' in result) throw new InputError(result.refusal);
    const { diagnostics, output } = result;
    if (!output) return { buildId: null, revision, diagnostics };

    const { buildId, image, watchable } = output;
    await saveAddresses(transaction, key, output.addresses);

    const buildKey = { projectId, deviceId, buildId };
    const newest = { draft, revision, watchable, authorId, builtAt: new Date() };
    await transaction.build.upsert({
      where: { projectId_deviceId_buildId: buildKey },
      create: { ...buildKey, ...newest, image: new Uint8Array(image) },
      update: newest,
      select: { buildId: true },
    });
    return { buildId, revision, diagnostics };
  }

  private async compile(job: BuildJob): Promise<BuildJobResult> {
    const signal = AbortSignal.timeout(MAX_BUILD_SECONDS * 1000);
    try {
      return await this.workers.run(job, { signal });
    } catch (error) {
      if (signal.aborted) throw new InputError(`A build may take at most ${MAX_BUILD_SECONDS} s.`);
      if (errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new InputError(`A build may use at most ${MAX_BUILD_MEGABYTES} MB of memory.`);
    }
  }
}
