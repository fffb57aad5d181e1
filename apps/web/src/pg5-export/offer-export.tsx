import { attempt } from '../api/api';
import { buildAll } from '../builds/build-and-download';
import type { Session } from '../workbench/session';

/** Builds first, so that the server knows each build when a controller later names it. */
export function offerExport(session: Session): void {
  void attempt(async () => {
    await buildAll(session);
    const { lastBuilds, tree } = session.store.getState();
    if (tree?.devices.length === 0) throw new Error('This project has no device to export.');
    const failed = lastBuilds.find(({ buildId }) => !buildId);
    if (failed) throw new Error(`${failed.deviceName} has errors, so nothing is exported.`);
    // A build that could not be made at all has been told of.
    if (lastBuilds.length !== tree?.devices.length) return;
    const builds = lastBuilds.flatMap(({ deviceId, buildId }) =>
      buildId ? { deviceId, buildId } : [],
    );
    const { ExportDialog } = await import('./export-dialog');
    session.showDialog(<ExportDialog builds={builds} />);
  });
}
