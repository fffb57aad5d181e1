import type { Outputs } from '@pcd/api/router';
import { useMutation, useQuery } from '@tanstack/react-query';
import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { toast } from 'sonner';
import { api, client, explain } from '../api/api';
import { shortBuildId } from '../builds/wording';
import type { DeviceKey } from '../gateways/route';
import { useController } from '../online/controller';
import { Button } from '../ui/button';
import { Fault } from '../ui/form';
import { useSession } from '../workbench/session';
import type { DeviceReport } from './export-guide';

type Found = Outputs['exports']['arrival'];

const POLL_MS = 2000;

interface Props {
  device: DeviceKey & { routeKey: string };
  report: DeviceReport;
}

/**
 * Watches the build id's register while PG5 downloads. It is retained, so the id alone proves
 * nothing: the app confirms by itself only if it has seen the id come, in a program of this name.
 */
export function Arrival({ device, report }: Props): ReactNode {
  const { store, showDialog } = useSession();
  const { name, buildId, buildIdRegister } = report;
  const { data, error, dataUpdatedAt } = useQuery(
    api.exports.arrival.queryOptions(
      { ...device, buildId },
      // The engineer is in PG5 meanwhile.
      { refetchInterval: POLL_MS, refetchIntervalInBackground: true, retry: false, gcTime: 0 },
    ),
  );
  const found = error ? undefined : data;
  const programCrc = (found?.hasBuildId && found.isRunning && found.programCrc) || undefined;

  const confirming = useMutation({
    mutationFn: (shownCrc: string) =>
      client.onlineSettings.confirmProgram.mutate({ ...device, buildId, programCrc: shownCrc }),
    onSuccess() {
      store.setState({ isOnline: true });
      toast.success(`The controller runs build ${shortBuildId(buildId)}.`);
      showDialog();
    },
  });
  const hadAnother = useRef(false);
  const onReading = useEffectEvent(() => {
    if (found?.hasBuildId === false) hadAnother.current = true;
    if (!programCrc || !hadAnother.current || found?.programName !== name) return;
    hadAnother.current = false;
    confirming.mutate(programCrc);
  });
  useEffect(() => onReading(), [dataUpdatedAt]);

  const isKnown = useController().buildId === buildId;
  if (isKnown && !confirming.isPending) return 'The controller already has this build.';
  const register = `R ${buildIdRegister}`;
  return (
    <div className="flex flex-col gap-2">
      <p>
        Leave this open. Once {register} holds the build id, the app confirms it and goes online.
      </p>
      <div role="status" className="flex items-center gap-2 rounded-md bg-panel px-3 py-2">
        {!programCrc && <LoaderCircle size={14} className="shrink-0 animate-spin" />}
        <span className="grow">{error ? explain(error) : describe(found, register)}</span>
        {programCrc && (
          <Button
            isBusy={confirming.isPending}
            disabled={confirming.isPending}
            onClick={() => confirming.mutate(programCrc)}
          >
            Confirm this build
          </Button>
        )}
      </div>
      <Fault error={confirming.error} />
    </div>
  );
}

function describe(found: Found | undefined, register: string): string {
  if (!found) return 'Asking the controller…';
  const { hasBuildId, isRunning, programCrc, programName, downloadedAt } = found;
  if (hasBuildId === null) return `The controller does not tell ${register}.`;
  if (!isRunning) return 'The controller is not in run.';
  if (!hasBuildId) return 'The controller still runs another program.';
  if (!programCrc) {
    return `${register} holds the build id. The controller does not tell its program's CRC, so it can be used by address only.`;
  }
  return (
    `${register} holds the build id, but that outlasts the download of another program. ` +
    `Confirm only if ${programName ?? 'the program'}${downloadedAt ? `, downloaded ${downloadedAt},` : ''} is this build.`
  );
}
