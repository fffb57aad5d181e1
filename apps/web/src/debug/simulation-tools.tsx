import { EXTERNAL_EVENTS, type Simulation } from '@pcd/link';
import { memo, type ReactNode, useState } from 'react';
import { useController } from '../online/controller';
import { Button } from '../ui/button';
import { INPUT_LOOK, Tick } from '../ui/form';
import { Heading } from '../ui/parts';
import { useSession } from '../workbench/session';

const FACTORS = [0.1, 0.5, 1, 2, 5, 10, 60, 100, 1000];

interface Props extends Partial<NonNullable<Simulation['timeWarp']>> {
  isBatteryLow: boolean;
  isStale: boolean;
}

/** Time warp and fault injection. A reading seldom changes them. */
export const SimulationTools = memo(function SimulationTools({
  factor = 1,
  reached,
  isBatteryLow,
  isStale,
}: Props): ReactNode {
  const { act } = useController();
  const { store } = useSession();
  const [xob, setXob] = useState(0);
  const factors = [...new Set([...FACTORS, factor])].sort((a, b) => a - b);

  return (
    <fieldset
      disabled={isStale}
      className="flex min-w-0 flex-col gap-2 px-3 pt-4 pb-2 disabled:opacity-60"
    >
      <Heading>Time warp</Heading>
      <div className="flex items-center gap-2.5">
        <select
          aria-label="Time warp"
          value={factor}
          className={`h-7 ${INPUT_LOOK}`}
          onChange={({ target }) => act({ type: 'setTimeWarp', factor: Number(target.value) })}
        >
          {factors.map((each) => (
            <option key={each} value={each}>
              {each === 1 ? 'Real time' : `×${each}`}
            </option>
          ))}
        </select>
        {reached !== undefined && (
          <output
            aria-label="Rate reached"
            aria-live="off"
            className={reached < 0.9 * factor ? 'text-warning' : 'text-muted'}
          >
            reaches ×{Number(reached.toPrecision(2))}
          </output>
        )}
      </div>
      <div className="pt-2">
        <Heading>Faults</Heading>
      </div>
      <div className="flex gap-1.5">
        <select
          aria-label="Fault or event"
          value={xob}
          className={`h-7 w-0 grow ${INPUT_LOOK}`}
          onChange={({ target }) => setXob(Number(target.value))}
        >
          {[...EXTERNAL_EVENTS].map(([number, cause]) => (
            <option key={number} value={number}>
              XOB {number}: {cause}
            </option>
          ))}
        </select>
        <Button onClick={() => act({ type: 'callXob', xob })}>Inject</Button>
      </div>
      <Tick
        label="Low battery (XOB 2)"
        checked={isBatteryLow}
        onChange={({ target }) => act({ type: 'setBatteryLow', isLow: target.checked })}
      />
      <p className="text-muted">
        A stuck input or sensor is an{' '}
        <button
          type="button"
          className="text-accent underline"
          onClick={() => store.setState({ bottomTab: 'overrides' })}
        >
          override
        </button>
        .
      </p>
    </fieldset>
  );
});
