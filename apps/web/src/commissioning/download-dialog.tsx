import type { Outputs } from '@pcd/api/router';
import { type DownloadOptions, downloadWarnings, isVirtualPcd } from '@pcd/link';
import { skipToken, useMutation, useQuery } from '@tanstack/react-query';
import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, client } from '../api/api';
import { shortBuildId } from '../builds/wording';
import { useController } from '../online/controller';
import { Pg5DownloadDialog } from '../pg5-export/pg5-download-dialog';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Fault, Form, STAYS_OPEN } from '../ui/form';
import { saveFile } from '../ui/local-files';
import { useSession } from '../workbench/session';
import { DownloadOptionFields } from './download-options';
import { useCommanding } from './use-commanding';

type Plan = Outputs['downloads']['plan'];

const MOST_BLOCKS_NAMED = 12;

interface Props {
  buildId: string;
  /** Those of the last download. */
  lastOptions: DownloadOptions;
}

export function DownloadDialog({ buildId, lastOptions }: Props): ReactNode {
  const { showDialog, store } = useSession();
  const { device, name, place, command } = useCommanding();
  const [options, setOptions] = useState(lastOptions);
  const build = { ...device, buildId };
  // Warnings are accepted for one controller, so they are found anew if the device is led to another.
  const { routeKey, site } = useController();
  const {
    data: plan,
    error,
    refetch,
  } = useQuery(
    api.downloads.plan.queryOptions(routeKey ? { ...build, routeKey } : skipToken, { gcTime: 0 }),
  );
  const warnings = plan
    ? downloadWarnings(plan.found, plan.deviceName, {
        ...options,
        serialNumber: options.serialNumber.trim().toUpperCase(),
      })
    : [];

  async function start(): Promise<unknown> {
    const accepted = warnings.map(({ code }) => code);
    const isSent = await command('Download the program', (confirmed) =>
      client.downloads.start
        .mutate({ ...confirmed, routeKey, buildId, options, accepted })
        .catch((failure: unknown) => {
          // What stopped it may be a warning that is new.
          void refetch();
          throw failure;
        }),
    );
    if (!isSent) return STAYS_OPEN;
    store.setState(({ lastBuilds }) => ({
      lastBuilds: lastBuilds.map((each) => ({ ...each, isDownloaded: each.buildId === buildId })),
      isOnline: true,
    }));
    return showDialog();
  }

  const saving = useMutation({
    async mutationFn() {
      const content = await client.downloads.file.mutate({ ...build, options });
      saveFile(`${name}.pcddownload`, new Blob([JSON.stringify(content)]));
    },
  });
  if (plan && !isVirtualPcd(plan.found)) return <Pg5DownloadDialog buildId={buildId} />;
  // A real PCD takes none of these options, so they wait for the answer of a plant.
  const mayBeVirtual = Boolean(plan || error || !site);

  return (
    <Modal
      title={`Download to ${place}`}
      lead={`Build ${shortBuildId(buildId)}. ${plan ? changesText(plan) : ''}`}
      isWide
      onClose={showDialog}
    >
      <div className="flex flex-col gap-4">
        {mayBeVirtual && <DownloadOptionFields options={options} onChange={setOptions} />}
        <Fault error={error ?? saving.error} />
        {error && site && (
          <Button onClick={() => showDialog(<Pg5DownloadDialog buildId={buildId} />)}>
            It is a real PCD: download with PG5
          </Button>
        )}
        {!plan && !error && <p className="text-muted">Asking the controller…</p>}
        {plan && options.inRun && plan.obstacle && (
          <p role="alert" className="text-danger">
            This cannot be downloaded in run. {plan.obstacle}
          </p>
        )}
        {plan && !(options.inRun && plan.obstacle) && (
          <Form
            submitLabel={warnings.length > 0 ? 'Download all the same' : 'Download'}
            onSubmit={start}
          >
            <ul aria-label="Warnings" className="flex flex-col gap-1 text-warning empty:hidden">
              {warnings.map(({ code, text }) => (
                <li key={code} className="flex gap-2">
                  <TriangleAlert size={14} className="mt-0.5 shrink-0" /> {text}
                </li>
              ))}
            </ul>
          </Form>
        )}
        {mayBeVirtual && (
          <Button look="quiet" isBusy={saving.isPending} onClick={() => saving.mutate()}>
            Save as a file, for a site without a connection
          </Button>
        )}
      </div>
    </Modal>
  );
}

function changesText({ blocks }: Plan): string {
  if (!blocks) return 'The controller has no earlier build of this device to compare it with.';
  if (blocks.length === 0) return 'No block differs from those in the controller.';
  const named = blocks
    .slice(0, MOST_BLOCKS_NAMED)
    .map(({ block, change }) => `${block} is ${change === 'changed' ? 'different' : change}`);
  const others = blocks.length - named.length;
  return `${named.join(', ')}${others > 0 ? `, and ${others} more differ` : ''}.`;
}
