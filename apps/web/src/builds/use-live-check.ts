import type { AddressTable } from '@pcd/model';
import { readDocuments } from '@pcd/model/documents';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useRef } from 'react';
import { api } from '../api/api';
import { useController } from '../online/controller';
import { type Session, useSession, useWorkbench } from '../workbench/session';
import { Checker, type CheckJob } from './checker';

/** Keeps `check` up to date with every edit to the active device. */
export function useLiveCheck(): void {
  const session = useSession();
  const deviceId = useWorkbench((state) => state.deviceId);
  const { buildId } = useController();
  const { data: addresses, refetch } = useQuery(
    api.builds.addresses.queryOptions(
      deviceId ? { projectId: session.project.id, deviceId } : skipToken,
    ),
  );
  const checker = useRef<Checker>(undefined);
  const nextJob = useEffectEvent(() => addresses && checkJob(session, addresses));

  useEffect(() => {
    if (!deviceId) return;
    const started = new Checker(
      () => nextJob(),
      (check) => session.store.setState({ check }),
    );
    checker.current = started;
    const stopListening = session.documents.onEdit(() => started.request());
    return () => {
      stopListening();
      started.stop();
    };
  }, [session, deviceId]);

  useEffect(() => checker.current?.request(), [addresses, deviceId]);

  // A colleague's build may have given out more addresses.
  useEffect(() => {
    if (buildId) void refetch();
  }, [buildId, refetch]);
}

/** Nothing until all documents have loaded, as a missing file would show as false errors. */
function checkJob({ documents, store }: Session, addresses: AddressTable): CheckJob | undefined {
  let isLoaded = true;
  const project = readDocuments((name) => {
    const document = documents.open(name);
    isLoaded &&= document.isLoaded;
    return document.doc;
  });
  const device = project.devices.find(({ id }) => id === store.getState().deviceId);
  return isLoaded && device ? { project, device, addresses } : undefined;
}
