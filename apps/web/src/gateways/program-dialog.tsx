import { folderName } from '@pcd/pg5/guide';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, client, queryClient } from '../api/api';
import { shortBuildId } from '../builds/wording';
import { Loading } from '../ui/card-page';
import { Modal } from '../ui/dialog';
import { Fault, Form } from '../ui/form';
import { Facts, timeOf } from '../ui/parts';
import { useSession } from '../workbench/session';
import type { DeviceProps } from './dialogs';
import { NamesForm } from './names-form';

export function ProgramDialog({ device }: DeviceProps): ReactNode {
  const { project, showDialog, store, documents } = useSession();
  const key = { projectId: project.id, deviceId: device.id };
  const { data: claim, error } = useQuery({
    queryKey: ['program in the controller', key],
    queryFn: () => client.onlineSettings.readProgram.mutate(key),
    // What is being confirmed must not change under the user's eyes.
    staleTime: Infinity,
    gcTime: 0,
  });

  async function confirm(): Promise<void> {
    if (!claim) return;
    const { buildId, programCrc } = claim;
    await documents.untilSaved();
    await client.onlineSettings.confirmProgram.mutate({ ...key, buildId, programCrc });
    void queryClient.invalidateQueries(api.builds.pathFilter());
    store.setState(({ namings }) => ({ namings: namings + 1 }));
    showDialog();
  }

  return (
    <Modal
      title={`Identify the program in ${device.name}`}
      lead="A real PCD is shown and written by symbol only while its build is known."
      onClose={showDialog}
    >
      <Fault error={error} />
      {!claim && !error && <Loading label="Reading the controller" />}
      {claim?.register === null && <NamesForm device={device} claim={claim} onConfirm={confirm} />}
      {claim && claim.register !== null && (
        <Form submitLabel="Confirm this build" onSubmit={confirm}>
          <Facts
            facts={[
              ['Program', claim.programName ?? 'Not told'],
              ['Downloaded', claim.downloadedAt ?? 'Not told'],
              ['CRC', claim.programCrc],
              [`Build in R ${claim.register}`, shortBuildId(claim.buildId)],
              ['Last built', timeOf(claim.builtAt)],
            ]}
          />
          {claim.programName !== null &&
            ![device.name, folderName(device.name, [], 'Device')].includes(claim.programName) && (
              <p className="text-warning">
                This program is named {claim.programName}, and the device {device.name}.
              </p>
            )}
          <p>
            That register keeps its value when another program is downloaded. Confirm only if you
            know that this download was made from this build.
          </p>
        </Form>
      )}
    </Modal>
  );
}
