import type { Outputs } from '@pcd/api/router';
import { controllerLimits } from '@pcd/compiler';
import { blankDevice, DEFAULT_CONTROLLER, deviceEntrySchema } from '@pcd/model';
import { addContent, changeDevice, readTree, type TreeDevice } from '@pcd/model/documents';
import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { v4 as newId } from 'uuid';
import { api, client } from '../api/api';
import { Choice, Fault, Field, Tick } from '../ui/form';
import { countOf } from '../ui/parts';
import { useSession } from '../workbench/session';
import { changesTo, checkedName, EditDialog } from './edit-dialog';
import { onTakenNames } from './taken-names';

/** Changes a device or, without one, makes a new one. */
export function DeviceDialog({ device }: { device?: TreeDevice }): ReactNode {
  const session = useSession();

  function save(field: (name: string) => string): void {
    const { devices, commonFiles } = readTree(session.tree);
    const name = checkedName(field('name').trim(), [...devices, ...commonFiles], device?.id);
    const controller = controllerLimits(field('controller'))?.type;
    if (!controller)
      throw new Error('This controller type is not known. Write it as in PCD3.M5540.');
    const fields = { name, controller, description: field('description'), ...addressesIn(field) };

    if (device) {
      const readOnly = Boolean(field('readOnly'));
      return changeDevice(session.tree, device.id, changesTo(device, { ...fields, readOnly }));
    }
    const added = { ...blankDevice(name, newId), ...fields };
    addContent((document) => session.documents.create(document), {
      devices: [added],
      commonFiles: [],
    });
    for (const { id } of added.files) session.openView(id);
  }

  return (
    <EditDialog
      title={device ? `Properties of ${device.name}` : 'New device'}
      submitLabel={device ? 'Apply' : 'Create device'}
      onSubmit={save}
    >
      <Field label="Name" name="name" defaultValue={device?.name} autoComplete="off" />
      <Field
        label="Controller type"
        name="controller"
        defaultValue={device?.controller ?? DEFAULT_CONTROLLER}
      />
      <div className="grid grid-cols-[1fr_2fr] gap-4">
        <Field
          label="S-Bus station"
          name="station"
          defaultValue={device?.station}
          required={false}
        />
        <Field
          label="IP address"
          name="ipAddress"
          defaultValue={device?.ipAddress}
          required={false}
        />
      </div>
      <Field
        label="Description"
        name="description"
        defaultValue={device?.description}
        required={false}
      />
      {device && <Tick label="Read-only" name="readOnly" defaultChecked={device.readOnly} />}
    </EditDialog>
  );
}

function addressesIn(field: (name: string) => string): Pick<TreeDevice, 'station' | 'ipAddress'> {
  const [station, ipAddress] = [field('station').trim(), field('ipAddress').trim()];
  const addresses = {
    station: station ? Number(station) : undefined,
    ipAddress: ipAddress || undefined,
  };
  const [issue] = deviceEntrySchema.partial().safeParse(addresses).error?.issues ?? [];
  if (issue) throw new Error(`${issue.message}.`);
  return addresses;
}

export function CopyDeviceDialog(): ReactNode {
  const { project } = useSession();
  const [chosenId, setChosenId] = useState<string>();
  const projects = useQuery(
    api.projects.list.queryOptions({ organisationId: project.organisationId }),
  );
  const others = projects.data?.filter(({ id }) => id !== project.id) ?? [];
  const sourceId = chosenId ?? others[0]?.id;
  const devices = useQuery(
    api.content.devices.queryOptions(sourceId ? { projectId: sourceId } : skipToken),
  );

  async function copy(field: (name: string) => string): Promise<void> {
    const from = { projectId: field('project'), deviceId: field('device') };
    announceDevices(await client.content.copyDevice.mutate({ projectId: project.id, from }));
  }

  return (
    <EditDialog
      title="Copy a device from another project"
      lead={
        projects.data && others.length === 0
          ? 'There is no other project yet.'
          : 'The copy keeps its dynamic addresses, and brings the common files that it needs.'
      }
      submitLabel="Copy"
      onSubmit={copy}
    >
      <Choice
        label="Project"
        name="project"
        required
        options={others.map(({ id, name }) => [id, name])}
        onChange={({ target }) => setChosenId(target.value)}
      />
      <Choice
        label="Device"
        name="device"
        required
        options={(devices.data ?? []).map(({ id, name, controller }) => [
          id,
          `${name} (${controller})`,
        ])}
      />
      <Fault error={projects.error ?? devices.error} />
    </EditDialog>
  );
}

export type AddedDevices = Outputs['content']['copyDevice'];

export function announceDevices({ deviceIds, names, differingFiles }: AddedDevices): void {
  const added = [`Added ${countOf(deviceIds.length, 'device')}.`, ...onTakenNames(names)].join(' ');
  if (differingFiles.length === 0) toast.success(added);
  else {
    const warning = `This project has its own ${differingFiles.join(', ')}, with other text, and that is what gets built.`;
    toast.warning(`${added} ${warning}`, { duration: Infinity });
  }
}
