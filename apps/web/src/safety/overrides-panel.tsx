import { formatAddress, parseAddress, ValueIndex, type WatchableValue } from '@pcd/model';
import { Plus } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { attempt, client } from '../api/api';
import { useCommanding } from '../commissioning/use-commanding';
import { useController } from '../online/controller';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Choice, Field, Form, STAYS_OPEN } from '../ui/form';
import { Empty, timeOf, Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { wordOf } from '../watch/value-text';
import { useSession } from '../workbench/session';
import type { Override } from './override-mark';
import { useSafety } from './safety';
import { useSymbolsAt } from './use-symbols-at';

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
  const { buildId, mayCommand } = useController();
  const { command } = useCommanding();
  const overrides = useSafety()?.overrides ?? [];
  const { nameOf, valueOf } = useSymbolsAt();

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
    {
      title: 'Symbol',
      look: 'align-middle',
      cell: ({ address }) => (
        <>
          {nameOf(address)} <span className="whitespace-nowrap text-muted">{address}</span>
        </>
      ),
    },
    {
      title: 'Value',
      look: 'w-24 text-right align-middle font-medium',
      cell: ({ address, value }) => valueOf(address, value),
    },
    {
      title: 'Owner and end',
      look: 'align-middle',
      cell: ({ owner, expiresAt }) => (
        <>
          {owner} <div className="text-xs text-muted">Until {timeOf(expiresAt)}</div>
        </>
      ),
    },
    {
      title: 'Change',
      look: 'w-56 align-middle',
      cell: (override) => (
        <fieldset disabled={!mayCommand} className="flex gap-2">
          <Button onClick={retime(override, 0)}>End now</Button>
          <Button onClick={retime(override, RENEWAL_MINUTES)}>End in {RENEWAL_MINUTES} min</Button>
        </fieldset>
      ),
    },
  ];
  const add = (
    <Button
      icon={Plus}
      disabled={!buildId || !mayCommand}
      onClick={() => showDialog(<OverrideDialog />)}
    >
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
  const listId = useId();

  async function begin(field: (name: string) => string): Promise<unknown> {
    if (!buildId) throw new Error('The controller has no build of this device.');
    const target = valueNamed(field('target').trim(), new ValueIndex(watchable));
    const [address, value] = [target.address, wordOf(field('value'), target, undefined)];
    const forMs = Number(field('minutes')) * MINUTE_MS;
    const order = { buildId, address, value, forMs };
    const isSent = await command(`Hold ${field('target')} at ${field('value')}`, (device) =>
      client.safety.override.mutate({ ...device, ...order }),
    );
    return isSent ? showDialog() : STAYS_OPEN;
  }

  return (
    <Modal
      title={`Override a value of ${place}`}
      lead="When the time is up, the gateway undoes it, even without a connection."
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
          hint="A symbol takes it in its unit, as in 21.5. An address takes the stored number."
          autoComplete="off"
        />
        <Choice label="For" name="minutes" options={SPANS} defaultValue="15" />
      </Form>
    </Modal>
  );
}

function valueNamed(typed: string, index: ValueIndex): WatchableValue {
  const value = index.find(typed);
  if (value) return value;
  if (index.declares(typed)) throw new Error(`Several files have a ${typed}. Give its address.`);
  const address = parseAddress(typed);
  if (address) return { name: null, address, comment: '' };
  throw new Error(`${typed} is no symbol of the running build, and no address such as O 32.`);
}
