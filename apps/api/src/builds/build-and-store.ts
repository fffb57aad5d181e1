import type { Diagnostic } from '@pcd/compiler';
import { loadSnapshot } from '../documents/document-store';
import type { Services } from '../services';
import { type DeviceKey, loadAddresses, lockAddresses, saveAddresses } from './address-tables';
import { saveCode } from './built-code';
import { saveDiagrams } from './built-diagrams';

export interface BuildReport {
  /** Null if the build failed. */
  buildId: string | null;
  revision: number;
  diagnostics: Diagnostic[];
}

export function buildAndStore(
  { database, workers }: Services,
  key: DeviceKey,
  { authorId, ...settings }: { authorId: string; rebuild: boolean; standIns: boolean },
): Promise<BuildReport> {
  const { projectId, draft, deviceId } = key;
  return workers.inTurn((run) =>
    database.$transaction(async (transaction) => {
      await lockAddresses(transaction, key);
      const addresses = await loadAddresses(transaction, key);
      const snapshot = await loadSnapshot(transaction, { projectId, draft });
      const { revision } = snapshot;

      const { diagnostics, output } = await run('build', { key, snapshot, addresses, ...settings });
      if (!output) return { buildId: null, revision, diagnostics };

      const { buildId, image, watchable, written, standIns } = output;
      const newest = {
        draft,
        revision,
        watchable,
        written,
        standIns,
        authorId,
        builtAt: new Date(),
        image: new Uint8Array(image),
      };
      await saveAddresses(transaction, key, output.addresses);
      await transaction.build.upsert({
        where: { projectId_deviceId_buildId: { projectId, deviceId, buildId } },
        create: { projectId, deviceId, buildId, ...newest },
        update: newest,
        select: { buildId: true },
      });
      await saveDiagrams(transaction, { projectId, deviceId, buildId }, output.diagrams);
      await saveCode(transaction, { projectId, deviceId, buildId }, output.code);
      return { buildId, revision, diagnostics };
    }),
  );
}
