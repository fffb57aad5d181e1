import type { Outputs } from '@pcd/api/router';
import type { ReactNode } from 'react';
import { shortBuildId } from '../builds/wording';
import { Form } from '../ui/form';
import { Facts } from '../ui/parts';
import type { DeviceProps } from './dialogs';

type ForeignClaim = Extract<Outputs['onlineSettings']['readProgram'], { register: null }>;

interface Props extends DeviceProps {
  claim: ForeignClaim;
  onConfirm(): Promise<void>;
}

/** For a device without its source: lays its map beside what the controller says of its program. */
export function NamesForm({ device, claim, onConfirm }: Props): ReactNode {
  const { programName, linkedAt, downloadedAt, programCrc, buildId } = claim;
  return (
    <Form submitLabel="Use these names" onSubmit={onConfirm}>
      <Facts
        facts={[
          ['Program', programName ?? 'Not told'],
          ['Built', linkedAt ?? 'Not told'],
          ['Downloaded', downloadedAt ?? 'Not told'],
          programCrc ? ['CRC', programCrc] : ['Build', shortBuildId(buildId)],
          ['This device', device.description || device.name],
        ]}
      />
      {programName !== null && programName !== device.name && (
        <p className="text-warning">
          This program is named {programName}, and the device {device.name}.
        </p>
      )}
      <p>
        <b className="font-semibold">The names are only as right as the map</b>, and nothing can
        check that. With the map of another build, a name may show and write something else. Confirm
        only if the name and the time of the build agree with it.
      </p>
    </Form>
  );
}
