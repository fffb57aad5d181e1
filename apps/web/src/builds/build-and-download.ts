import { toast } from 'sonner';
import { api, client, explain, queryClient } from '../api/api';
import { activeDevice, type Session } from '../workbench/session';
import type { LastBuild } from '../workbench/state';

interface Target {
  projectId: string;
  deviceId: string;
}

export function build(session: Session): Promise<boolean> {
  return buildThen(session, () => Promise.resolve());
}

/** Always builds first, so that what runs is what the editors show. */
export function download(session: Session): Promise<boolean> {
  return buildThen(session, async (target, buildId, lastBuild) => {
    session.store.setState({ busyWith: 'download' });
    await client.online.download.mutate({ ...target, buildId });
    session.store.setState({ lastBuild: { ...lastBuild, isDownloaded: true } });
  });
}

/** Returns whether all went well. The user has been told if it did not. */
async function buildThen(
  { store, documents, project }: Session,
  next: (target: Target, buildId: string, lastBuild: LastBuild) => Promise<void>,
): Promise<boolean> {
  const device = activeDevice(store.getState());
  if (!device) return false;
  const target = { projectId: project.id, deviceId: device.id };

  store.setState({ busyWith: 'build' });
  try {
    await documents.untilSaved();
    const report = await client.builds.run.mutate(target);
    const lastBuild = { ...report, deviceName: device.name, time: new Date(), isDownloaded: false };
    store.setState({ lastBuild, bottomTab: 'messages' });
    if (report.buildId === null) return false;

    // A build can add addresses, and give new names to the values of an unchanged image.
    void queryClient.invalidateQueries(api.builds.pathFilter());
    await next(target, report.buildId, lastBuild);
    return true;
  } catch (error) {
    toast.error(explain(error));
    return false;
  } finally {
    store.setState({ busyWith: undefined });
  }
}
