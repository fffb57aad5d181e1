import { BAUD_RATES } from '@pcd/sbus';
import { type ReactNode, useState } from 'react';
import { EditDialog } from '../project/edit-dialog';
import { Modal } from '../ui/dialog';
import { Choice, Field, Tick } from '../ui/form';
import { wholeNumber } from '../ui/setting';
import { useSession } from '../workbench/session';
import { connectCable } from './cable';
import { pickSerialPort, pickUsbDevice } from './cable-ports';
import { useCable } from './cable-store';
import type { DeviceProps } from './dialogs';

const LAST_STATION = 254;

const KINDS: [api: string, text: string][] = [
  ['serial', 'Serial port or USB serial adapter'],
  ['usb', "The PCD's own USB port (experimental)"],
];

export function CableDialog({ device }: DeviceProps): ReactNode {
  const session = useSession();
  // As it was on opening: the dialog closes when it changes.
  const [cable] = useState(useCable.getState().cable);
  const kinds = KINDS.filter(([api]) => api in navigator);
  const [kind, setKind] = useState(kinds[0]?.[0]);
  const title = `Connect ${device.name} by cable`;

  if (cable) {
    return (
      <EditDialog
        title="Disconnect the cable?"
        lead={`This tab is the gateway to ${cable.target}. Its device goes back to its online settings.`}
        submitLabel="Disconnect"
        onSubmit={cable.disconnect}
      />
    );
  }
  if (!kind) {
    return (
      <Modal title={title} onClose={session.showDialog}>
        This browser offers no access to serial or USB ports. Chrome and Edge do, over HTTPS or on
        localhost.
      </Modal>
    );
  }

  async function connect(field: (name: string) => string): Promise<void> {
    const station = wholeNumber(field('station'), LAST_STATION);
    const mode = field('mode') === 'secure' ? 'secure' : 'data';
    const port = await (kind === 'usb'
      ? pickUsbDevice()
      : pickSerialPort({ baud: Number(field('baud')), mode }));
    const key = { projectId: session.project.id, deviceId: device.id };
    await connectCable(key, port, { station, mayWrite: Boolean(field('mayWrite')) });
    session.store.setState({ isOnline: true });
  }

  return (
    <EditDialog
      title={title}
      lead="This tab becomes the device's gateway, for your colleagues too, until you disconnect or leave the project."
      submitLabel="Pick the port"
      onSubmit={connect}
    >
      <Choice
        label="Port"
        options={kinds}
        value={kind}
        onChange={({ target }) => setKind(target.value)}
      />
      {kind === 'usb' ? (
        <p className="text-warning">
          USB is experimental: how a PCD frames S-Bus on this port is not published, and no real one
          has been tried. Two framings are probed, with a telegram that only reads.
        </p>
      ) : (
        <div className="grid grid-cols-2 gap-3">
          <Choice
            label="Baud rate"
            name="baud"
            defaultValue="9600"
            options={BAUD_RATES.map((rate) => [`${rate}`, `${rate}`])}
          />
          <Choice
            label="Mode"
            name="mode"
            options={[
              ['data', 'Data mode'],
              ['secure', 'Secure data mode'],
            ]}
          />
        </div>
      )}
      <Field
        label="Station"
        name="station"
        required={false}
        inputMode="numeric"
        autoComplete="off"
        hint="Leave it empty if there is only one on the line."
      />
      <Tick label="Allow writing, running and stopping" name="mayWrite" />
    </EditDialog>
  );
}
