import type { TreeDevice } from '@pcd/model/documents';
import { api, attempt, client, queryClient } from '../api/api';
import { confirmOnPlant } from '../gateways/confirm-on-plant';
import { activeDevice, type Session } from '../workbench/session';
import type { FinishedBuild } from '../workbench/state';

export async function build(
  session: Session,
  { rebuild = false } = {},
): Promise<FinishedBuild | undefined> {
  let built: FinishedBuild | undefined;
  session.store.setState({ usesStandIns: false });
  await whileBusy(session, async () => {
    const device = activeDevice(session.store.getState());
    built = device && (await buildOnServer(session, device, rebuild));
  });
  return built;
}

export function buildAll(session: Session): Promise<void> {
  session.store.setState({ usesStandIns: false });
  return whileBusy(session, async () => {
    for (const device of session.store.getState().tree?.devices ?? []) {
      if (!device.withoutSource) await buildOnServer(session, device, true);
    }
  });
}

/** Always builds first, so that what runs is what the editors show. Returns whether it worked. */
export async function download(session: Session): Promise<boolean> {
  const { store, project } = session;
  let isDownloaded = false;
  await whileBusy(session, async () => {
    const device = activeDevice(store.getState());
    const built = device && (await buildOnServer(session, device, false));
    if (!built?.buildId) return;

    const key = { projectId: project.id, deviceId: built.deviceId };
    const confirmed = await confirmOnPlant(key, 'Download the program and start it');
    if (!confirmed) return;
    store.setState({ busyWith: 'download' });
    await client.online.download.mutate({ ...confirmed, buildId: built.buildId });
    isDownloaded = true;
    store.setState({ lastBuilds: [{ ...built, isDownloaded }] });
  });
  return isDownloaded;
}

async function whileBusy({ store, documents }: Session, work: () => Promise<void>): Promise<void> {
  store.setState({ busyWith: 'build' });
  await attempt(async () => {
    await documents.untilSaved();
    store.setState({ lastBuilds: [], bottomTab: 'messages' });
    await work();
  });
  store.setState({ busyWith: undefined });
}

async function buildOnServer(
  { store, project }: Session,
  { id: deviceId, name: deviceName }: TreeDevice,
  rebuild: boolean,
): Promise<FinishedBuild> {
  const standIns = store.getState().usesStandIns;
  const report = await client.builds.run.mutate({
    projectId: project.id,
    deviceId,
    rebuild,
    standIns,
  });
  const built = { ...report, deviceId, deviceName, time: new Date(), isDownloaded: false };
  store.setState(({ lastBuilds }) => ({ lastBuilds: [...lastBuilds, built] }));
  // A build can add addresses, and give new names to the values of an unchanged image.
  void queryClient.invalidateQueries(api.builds.pathFilter());
  return built;
}
