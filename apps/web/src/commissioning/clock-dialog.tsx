import { localTimeOf } from '@pcd/link';
import { type ReactNode, useState } from 'react';
import { client } from '../api/api';
import { Modal } from '../ui/dialog';
import { Choice, Field, Form, STAYS_OPEN } from '../ui/form';
import { useSession } from '../workbench/session';
import { useCommanding } from './use-commanding';

const SOURCES: [string, string][] = [
  ['gateway', "The gateway's time, in the site's time zone"],
  ['computer', "This computer's time"],
  ['typed', 'Another time'],
];

export function ClockDialog(): ReactNode {
  const { showDialog } = useSession();
  const { command, place } = useCommanding();
  const [source, setSource] = useState('gateway');

  async function setClock(field: (name: string) => string): Promise<unknown> {
    const typed = field('time').replace('T', ' ').padEnd(19, ':00');
    const isSent = await command('Set the clock', (device) => {
      const time =
        source === 'gateway' ? null : source === 'typed' ? typed : localTimeOf(new Date());
      return client.configurator.setClock.mutate({ ...device, time });
    });
    return isSent ? showDialog() : STAYS_OPEN;
  }

  return (
    <Modal
      title={`Set the clock of ${place}`}
      lead="Its schedules follow the new time at once."
      onClose={showDialog}
    >
      <Form submitLabel="Set the clock" onSubmit={setClock}>
        <Choice
          label="To"
          options={SOURCES}
          value={source}
          onChange={({ target }) => setSource(target.value)}
        />
        {source === 'typed' && <Field label="Time" name="time" type="datetime-local" step={1} />}
      </Form>
    </Modal>
  );
}
