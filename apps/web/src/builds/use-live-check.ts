import { formerNames, symbolsDocument } from '@pcd/model/documents';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { api } from '../api/api';
import { useController } from '../online/controller';
import { shownReports } from '../reports/shown-reports';
import { useSession, useWorkbench } from '../workbench/session';
import { Checker } from './checker';

/** Keeps `check` up to date with every edit to the active device. */
export function useLiveCheck(): void {
  const session = useSession();
  const deviceId = useWorkbench((state) => (state.isEditorShown ? state.deviceId : undefined));
  const reports = useWorkbench((state) => shownReports(state).join());
  const standIns = useWorkbench((state) => state.usesStandIns);
  const { buildId } = useController();
  const { data: addresses, refetch } = useQuery(
    api.builds.addresses.queryOptions(
      deviceId ? { projectId: session.project.id, deviceId } : skipToken,
    ),
  );
  const checker = useRef<Checker>(undefined);

  useEffect(() => {
    if (!deviceId) return;
    const started = new Checker(session);
    checker.current = started;
    // Afterwards, once the session has taken in a change to the tree.
    const stopListening = session.documents.onEdit(() => queueMicrotask(() => started.request()));
    return () => {
      stopListening();
      started.stop();
    };
  }, [session, deviceId]);

  // Another view may want another report.
  useEffect(
    () => checker.current?.setAddresses(addresses),
    [addresses, deviceId, reports, standIns],
  );

  // A colleague's build may have given out more addresses.
  useEffect(() => {
    if (buildId) void refetch();
  }, [buildId, refetch]);

  // A rename files addresses under other keys.
  useEffect(() => {
    if (!deviceId) return;
    const names = formerNames(session.documents.open(symbolsDocument(deviceId)).doc);
    const onRename = (): void => void refetch();
    names.observe(onRename);
    return () => names.unobserve(onRename);
  }, [session, deviceId, refetch]);
}
