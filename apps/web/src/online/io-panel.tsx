import { type Address, formatAddress } from '@pcd/model';
import clsx from 'clsx';
import { Switch } from 'radix-ui';
import { memo, type ReactNode, useMemo } from 'react';
import { SimulationTools } from '../debug/simulation-tools';
import { OverrideMark, useOverrideOf } from '../safety/override-mark';
import { Button } from '../ui/button';
import { Empty, Heading } from '../ui/parts';
import { activeDevice, useWorkbench } from '../workbench/session';
import { useController, type WatchableValue } from './controller';
import { useReading } from './use-reading';
import { StaleNotice, WhenOnline } from './when-online';

const MAX_POINTS = 1024;
const SECTIONS = [
  { title: 'Inputs', medium: 'I' },
  { title: 'Outputs', medium: 'O' },
];

export function IoPanel(): ReactNode {
  return (
    <WhenOnline purpose="Work the inputs of the virtual PCD here, and see its outputs.">
      {(values) => <Points values={values} />}
    </WhenOnline>
  );
}

function Points({ values }: { values: WatchableValue[] }): ReactNode {
  const points = useMemo(
    () =>
      values
        .filter(({ address: { medium } }) => medium === 'I' || medium === 'O')
        .sort((a, b) => a.address.number - b.address.number),
    [values],
  );
  const shown = useMemo(() => points.slice(0, MAX_POINTS), [points]);
  const { reading, isStale } = useReading(
    useMemo(() => shown.map(({ address }) => address), [shown]),
  );
  // Only a virtual PCD tells of its simulation. A real one's inputs are its wiring's to set.
  const simulation = reading?.simulation;
  const { site, mayCommand } = useController();
  const isWithoutSource = useWorkbench((state) => activeDevice(state)?.withoutSource);
  const maySetInputs = mayCommand && (site === null || simulation !== undefined);
  const tools = simulation && mayCommand && (
    <SimulationTools
      {...simulation.timeWarp}
      isBatteryLow={simulation.isBatteryLow}
      isStale={isStale}
    />
  );
  if (points.length === 0) {
    return (
      <div>
        <Empty
          text={`${isWithoutSource ? 'The map names' : 'This program uses'} no inputs or outputs.`}
        />
        {tools}
      </div>
    );
  }

  const sections = SECTIONS.filter(({ medium }) =>
    shown.some(({ address }) => address.medium === medium),
  );
  return (
    <div className="py-1">
      {isStale && reading && <StaleNotice />}
      {sections.map(({ title, medium }) => (
        <section key={medium} className={clsx('px-3 pt-3', isStale && 'opacity-60')}>
          <Heading>{title}</Heading>
          <ul className="mt-1">
            {shown
              .filter(({ address }) => address.medium === medium)
              .map((point, index) => (
                <Point
                  key={index}
                  point={point}
                  isSwitch={maySetInputs && medium === 'I'}
                  value={reading?.values[formatAddress(point.address)]}
                  isStale={isStale}
                />
              ))}
          </ul>
        </section>
      ))}
      {points.length > shown.length && (
        <p className="p-3 text-muted">Only the first {MAX_POINTS} are shown.</p>
      )}
      {tools}
    </div>
  );
}

interface PointState {
  value: number | undefined;
  isStale: boolean;
}

/** A reading changes few of them. */
const Point = memo(function Point({
  point: { name, address, comment },
  isSwitch,
  ...state
}: PointState & { point: WatchableValue; isSwitch: boolean }): ReactNode {
  const Control = isSwitch ? InputSwitch : Lamp;
  return (
    <li title={comment} className="flex h-10 items-center gap-2.5 border-b">
      <span className="w-11 shrink-0 text-muted tabular-nums">{formatAddress(address)}</span>
      <span className="grow truncate">{name}</span>
      <OverrideMark address={formatAddress(address)} />
      <Control address={address} {...state} />
    </li>
  );
});

type ControlProps = PointState & { address: Address };

function InputSwitch({ address: { number: input }, value, isStale }: ControlProps): ReactNode {
  const { act } = useController();
  const isLocked = useOverrideOf(`I ${input}`) !== undefined || isStale;
  return (
    <>
      <Button
        aria-label={`Pulse I ${input}`}
        title="On for a moment, then off"
        disabled={isLocked}
        onClick={() => act({ type: 'pulseInput', input })}
      >
        Pulse
      </Button>
      <Switch.Root
        aria-label={`I ${input}`}
        checked={value === 1}
        disabled={isLocked}
        onCheckedChange={(on) => act({ type: 'setInput', input, on })}
        className="h-5 w-9 shrink-0 rounded-full bg-outline p-0.5 focus-visible:outline-offset-1 data-[state=checked]:bg-simulated"
      >
        <Switch.Thumb className="block size-4 rounded-full bg-on-colour shadow-sm transition-transform data-[state=checked]:translate-x-4" />
      </Switch.Root>
    </>
  );
}

function Lamp({ address, value }: ControlProps): ReactNode {
  return (
    <output
      aria-label={formatAddress(address)}
      aria-live="off"
      className="flex items-center gap-2.5 pr-2"
    >
      {value === undefined ? '–' : value === 1 ? 'On' : 'Off'}
      <span
        className={clsx(
          'size-5 rounded-full border',
          value === 1
            ? 'border-warning bg-lamp shadow-[0_0_8px_var(--color-lamp)]'
            : 'border-outline bg-panel',
        )}
      />
    </output>
  );
}
