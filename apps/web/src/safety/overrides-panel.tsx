import type { SafetyState } from '@pcd/api/router';
import { wordOf } from '@pcd/compiler/data';
import { type Address, formatAddress, parseAddress } from '@pcd/model';
import { Plus } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { attempt, client } from '../api/api';
import { useCommanding } from '../commissioning/use-commanding';
import { useController, type WatchableValue } from '../online/controller';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Choice, Field, Form } from '../ui/form';
import { Empty, timeOf, Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useSession, useWorkbench } from '../workbench/session';
import { useSafety } from './safety';
import { useNameOf } from './use-name-of';

type Override = SafetyState['overrides'][number];

const MINUTE_MS = 60_000;
const RENEWAL_MINUTES = 15;
const MOST_SUGGESTIONS = 2000;
const SPANS: [minutes: string, text: string][] = [
  ['1', '1 minute'],
  ['15', '15 minutes'],
  ['60', '1 hour'],
  ['480', '8 hours'],
  ['1440', '24 hours'],
];

export function OverridesPanel(): ReactNode {
  const { showDialog } = useSession();
  const { buildId } = useController();
  const { command } = useCommanding();
  const overrides = useSafety()?.overrides ?? [];
  const nameOf = useNameOf();

  const retime =
    ({ id, address }: Override, minutes: number) =>
    (): void =>
      void attempt(() =>
        command(`${minutes > 0 ? 'Keep' : 'End'} the override of ${address}`, (device) =>
          client.safety.retimeOverride.mutate({
            ...device,
            overrideId: id,
            forMs: minutes * MINUTE_MS,
          }),
        ),
      );
  const columns: Column<Override>[] = [
    { title: 'Symbol', cell: ({ address }) => nameOf(address) },
    { title: 'Address', look: 'w-24 text-muted', cell: ({ address }) => address },
    { title: 'Value', look: 'w-28 text-right font-medium', cell: ({ value }) => value },
    { title: 'Owner', cell: ({ owner }) => owner },
    { title: 'Ends', look: 'w-48', cell: ({ expiresAt }) => timeOf(expiresAt) },
    {
      title: 'Change',
      look: 'w-56',
      cell: (override) => (
        <div className="flex gap-2">
          <Button onClick={retime(override, 0)}>End now</Button>
          <Button onClick={retime(override, RENEWAL_MINUTES)}>End in {RENEWAL_MINUTES} min</Button>
        </div>
      ),
    },
  ];
  const add = (
    <Button icon={Plus} disabled={!buildId} onClick={() => showDialog(<OverrideDialog />)}>
      Override a value
    </Button>
  );
  if (overrides.length === 0) {
    const need = buildId ? '' : ' It needs a controller with a build of this device.';
    return (
      <Empty
        text={`An override holds a value for a set time, and the gateway then undoes it.${need}`}
      >
        {add}
      </Empty>
    );
  }
  return (
    <Toolbar tools={add}>
      <Table label="Overrides" columns={columns} rows={overrides} />
    </Toolbar>
  );
}

function OverrideDialog(): ReactNode {
  const { showDialog } = useSession();
  const { buildId, watchable = [] } = useController();
  const { command, place } = useCommanding();
  const symbols = useWorkbench(({ check }) => check?.symbols);
  const listId = useId();

  async function begin(field: (name: string) => string): Promise<void> {
    if (!buildId) throw new Error('The controller has no build of this device.');
    const address = addressOf(field('target'), watchable);
    const { medium, number } = address;
    const { format } =
      symbols?.find(
        (each) =>
          each.type === medium && number >= each.address && number < each.address + each.size,
      ) ?? {};
    if (format === 'IEEE' && !/H$/i.test(field('value').trim())) {
      throw new Error('This is an IEEE float. Give its word in hexadecimal, as in 41AC0000H.');
    }
    const range = { medium, first: number, last: number };
    const value = wordOf(field('value'), {
      ...range,
      format: format === 'FLOAT' ? 'float' : 'decimal',
    });
    const forMs = Number(field('minutes')) * MINUTE_MS;
    const order = { buildId, address, value, forMs };
    await command(`Hold ${field('target')} at ${field('value')}`, (device) =>
      client.safety.override.mutate({ ...device, ...order }),
    );
    showDialog();
  }

  return (
    <Modal
      title={`Override a value of ${place}`}
      lead="When the time is up, the gateway gives back the value from before, even without a connection."
      onClose={showDialog}
    >
      <Form submitLabel="Override" onSubmit={begin}>
        <Field label="Symbol or address" name="target" list={listId} autoComplete="off" autoFocus />
        <datalist id={listId}>
          {watchable
            .slice(0, MOST_SUGGESTIONS)
            .map(
              ({ name, address }, index) =>
                name && <option key={index} value={name} label={formatAddress(address)} />,
            )}
        </datalist>
        <Field
          label="Value"
          name="value"
          hint="As the controller holds it, without a scale: 215 for 21.5 °C in tenths."
          autoComplete="off"
        />
        <Choice label="For" name="minutes" options={SPANS} defaultValue="15" />
      </Form>
    </Modal>
  );
}

function addressOf(typed: string, watchable: WatchableValue[]): Address {
  const wanted = typed.trim().toLowerCase();
  const named = watchable.filter(({ name }) => name?.toLowerCase() === wanted);
  if (new Set(named.map(({ address }) => formatAddress(address))).size > 1) {
    throw new Error(`Several files have a symbol ${typed}. Give its address.`);
  }
  const address = named[0]?.address ?? parseAddress(typed);
  if (address) return address;
  throw new Error(`${typed} is no symbol of the running build, and no address such as O 32.`);
}
