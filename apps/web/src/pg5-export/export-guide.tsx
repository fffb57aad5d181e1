import type { Outputs } from '@pcd/api/router';
import { DOUBTS, UNTRIED } from '@pcd/pg5/guide';
import { useMutation, useQuery } from '@tanstack/react-query';
import { FileArchive, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, client } from '../api/api';
import { shortBuildId } from '../builds/wording';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Fault } from '../ui/form';
import { saveFile } from '../ui/local-files';
import { useSession } from '../workbench/session';

export type DeviceReport = Outputs['exports']['guide']['devices'][number];

interface Props {
  builds: { deviceId: string; buildId: string }[];
  /** The step that follows PG5's download. */
  lastStep(device: DeviceReport): ReactNode;
}

/** The ZIP of exactly these builds, and the way through PG5. */
export function ExportGuide({ builds, lastStep }: Props): ReactNode {
  const wanted = { projectId: useSession().project.id, builds };
  const { data: guide, error } = useQuery(
    api.exports.guide.queryOptions(wanted, { staleTime: Infinity, gcTime: 0 }),
  );
  const saving = useMutation({
    async mutationFn() {
      const { name, zip } = await client.exports.pg5.mutate(wanted);
      saveFile(`${name}.zip`, new Blob([Uint8Array.from(atob(zip), (byte) => byte.charCodeAt(0))]));
    },
  });
  if (!guide) return error ? <Fault error={error} /> : <Loading label="Writing the PG5 project" />;

  const { name, devices, notes } = guide;
  const guideOf = (device: DeviceReport): ReactNode => (
    <DeviceGuide device={device} lastStep={lastStep(device)} />
  );
  return (
    <div className="flex flex-col gap-4">
      <p className="flex gap-2 text-warning">
        <TriangleAlert size={14} className="mt-0.5 shrink-0" /> {UNTRIED}
      </p>
      <div className="flex flex-wrap items-center gap-3">
        <Button
          look={saving.isSuccess ? 'plain' : 'primary'}
          icon={FileArchive}
          isBusy={saving.isPending}
          disabled={saving.isPending}
          onClick={() => saving.mutate()}
        >
          Save {name}.zip
        </Button>
        <span className="text-muted">
          Unpack it on the computer with PG5. These steps are in it too.
        </span>
      </div>
      <Fault error={saving.error} />
      <Notes notes={notes} />
      {devices.length === 1
        ? devices.map((device) => <div key={device.name}>{guideOf(device)}</div>)
        : devices.map((device) => (
            <details key={device.name} className="border-t pt-3">
              <summary className="cursor-pointer font-medium">
                {device.name}, build {shortBuildId(device.buildId)}
              </summary>
              <div className="pt-3">{guideOf(device)}</div>
            </details>
          ))}
    </div>
  );
}

function DeviceGuide({
  device,
  lastStep,
}: {
  device: DeviceReport;
  lastStep: ReactNode;
}): ReactNode {
  const { steps, notes, renamed } = device;
  return (
    <div className="flex flex-col gap-3">
      <Notes notes={notes} />
      <Doubts device={device} doubt="form" title="Unconfirmed instructions" />
      <Doubts device={device} doubt="effect" title="Instructions with an unconfirmed effect" />
      {renamed.length > 0 && (
        <details>
          <summary className="cursor-pointer">
            Symbols with another name in PG5: {renamed.length}
          </summary>
          <p
            className="mt-1 max-h-40 overflow-auto pl-4 whitespace-pre-line text-muted"
            tabIndex={0}
          >
            {renamed.map(({ from, to }) => `${from} is ${to}`).join('\n')}
          </p>
        </details>
      )}
      <ol
        aria-label="Steps in PG5"
        className="flex list-decimal flex-col gap-1.5 pl-5 wrap-anywhere"
      >
        {steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
        <li>{lastStep}</li>
      </ol>
    </div>
  );
}

function Doubts({
  device,
  doubt,
  title,
}: {
  device: DeviceReport;
  doubt: keyof typeof DOUBTS;
  title: string;
}): ReactNode {
  const found = device.unconfirmed.filter((each) => each.doubt === doubt);
  if (found.length === 0) return null;
  return (
    <details>
      <summary className={`cursor-pointer ${doubt === 'form' ? 'text-warning' : ''}`}>
        {title}: {found.map(({ instruction }) => instruction).join(', ')}
      </summary>
      <div className="mt-1 pl-4 text-muted">
        <p>{DOUBTS[doubt]}.</p>
        <dl className="mt-1 grid grid-cols-[auto_1fr] gap-x-3 gap-y-1">
          {found.map(({ instruction, count, places }) => (
            <div key={instruction} className="contents">
              <dt className="font-mono text-ink">
                {instruction} ×{count}
              </dt>
              <dd className="whitespace-pre-line wrap-anywhere">{places.join('\n')}</dd>
            </div>
          ))}
        </dl>
      </div>
    </details>
  );
}

function Notes({ notes }: { notes: string[] }): ReactNode {
  return notes.map((note) => (
    <p key={note} className="text-muted">
      {note}
    </p>
  ));
}
