import { Download, ListOrdered } from 'lucide-react';
import { attempt, client } from '../api/api';
import { build } from '../builds/build-and-download';
import type { Command } from '../workbench/commands';
import type { Session } from '../workbench/session';

export type CommissioningCommands = Record<'downloadWithOptions' | 'allDevices', Command>;

export function commissioningCommands(
  session: Session,
  canDownload: boolean,
): CommissioningCommands {
  return {
    downloadWithOptions: {
      label: 'Download with options',
      hint: 'Build, see what has changed, and choose how it is loaded',
      icon: Download,
      isEnabled: canDownload,
      run: () => void attempt(() => offerDownload(session)),
    },
    allDevices: {
      label: 'Commands for all devices',
      hint: 'Download, run, stop or set the clock of one device after another',
      icon: ListOrdered,
      isEnabled: canDownload,
      run: () =>
        void attempt(async () => {
          const { AllDevicesDialog } = await import('./all-devices-dialog');
          session.showDialog(<AllDevicesDialog />);
        }),
    },
  };
}

async function offerDownload(session: Session): Promise<void> {
  const built = await build(session);
  if (!built?.buildId) return;
  const { buildId, deviceId } = built;
  const { DownloadDialog } = await import('./download-dialog');
  const options = await client.downloads.options.query({ projectId: session.project.id, deviceId });
  // The dialog is for the active device, which may be another by now.
  if (session.store.getState().deviceId !== deviceId) return;
  session.showDialog(<DownloadDialog buildId={buildId} lastOptions={options} />);
}
