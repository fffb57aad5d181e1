import type { Reading } from '@pcd/link';
import { type Address, ValueIndex, type WatchableValue } from '@pcd/model';
import { type ReactNode, useMemo } from 'react';
import type { BuildKey } from '../canvas/online/running-build';
import { useController } from '../online/controller';
import { statusText } from '../online/status';
import { useReading } from '../online/use-reading';
import { StaleNotice, WhenOnline } from '../online/when-online';
import { Loading } from '../ui/card-page';
import { Heading } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import { BreakpointList } from './breakpoint-list';
import { ONLY_VIRTUAL } from './breakpoints';
import { ConditionForm } from './condition-form';
import { conditionText } from './conditions';
import { CpuStatus } from './cpu-status';
import { PlaceLink } from './place-link';

const NO_ADDRESSES: Address[] = [];

export function DebugPanel(): ReactNode {
  return (
    <WhenOnline purpose="See here where the program stands, its ACCU and flags, and its breakpoints.">
      {(values) => <Debugging values={values} />}
    </WhenOnline>
  );
}

function Debugging({ values }: { values: WatchableValue[] }): ReactNode {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  const { reading, isStale } = useReading(NO_ADDRESSES);
  const { buildId, mayCommand } = useController();
  const symbols = useMemo(() => new ValueIndex(values), [values]);
  // The symbols are those of the controller's build, which this reading may be ahead of.
  if (!deviceId || !reading?.buildId || (!isStale && reading.buildId !== buildId))
    return <Loading />;
  const build = { projectId, deviceId, buildId: reading.buildId };
  const { cpu, simulation } = reading;

  return (
    <>
      {isStale && <StaleNotice />}
      <fieldset
        disabled={isStale}
        className="flex min-w-0 flex-wrap gap-x-8 gap-y-4 p-3 disabled:opacity-60"
      >
        <section
          aria-label="State of the CPU"
          className="flex min-w-0 grow basis-72 flex-col gap-2"
        >
          <Heading>CPU</Heading>
          <p role="status">
            <Reason reading={reading} symbols={symbols} />
          </p>
          {cpu && (
            <CpuStatus build={build} cpu={cpu} canEdit={mayCommand && simulation !== undefined} />
          )}
          {cpu && <Calls build={build} cpu={cpu} />}
        </section>
        <section aria-label="Breakpoints" className="flex min-w-0 grow basis-96 flex-col gap-2">
          <Heading>Breakpoints</Heading>
          {simulation ? (
            <>
              {mayCommand && <ConditionForm key={deviceId} build={build} symbols={symbols} />}
              <BreakpointList
                {...{ build, symbols, mayCommand }}
                breakpoints={simulation.breakpoints}
              />
            </>
          ) : (
            <p className="text-muted">{ONLY_VIRTUAL}</p>
          )}
        </section>
      </fieldset>
    </>
  );
}

function Reason({ reading, symbols }: { reading: Reading; symbols: ValueIndex }): ReactNode {
  const controller = useController();
  const { status, cpu, simulation } = reading;
  if (status === 'halt') return statusText(controller);
  if (status === 'run') return 'The program runs. ACCU and flags show in a stop.';
  if (status !== 'stop') return 'The program runs until a breakpoint, or the end of a step.';
  if (!simulation) return 'Stopped.';
  if (!cpu) return 'Stopped between two cycles. A step leads to the next instruction.';
  if (!cpu.breakpoint) return 'Stopped by a step or a command.';
  if ('line' in cpu.breakpoint) return 'Stopped at a breakpoint.';
  return `Stopped because ${conditionText(cpu.breakpoint, symbols)}.`;
}

function Calls({ build, cpu }: { build: BuildKey; cpu: NonNullable<Reading['cpu']> }): ReactNode {
  // The lines of a real controller are those of PG5's build, and not of ours.
  if (!cpu.calls) return `${cpu.block}, at the controller's program line ${cpu.line}`;
  return (
    <ol aria-label="Block and open calls">
      {[cpu, ...cpu.calls].map(({ block, line }, depth) => (
        <li key={depth} className="flex gap-2 py-0.5">
          <span className="w-32 shrink-0">
            <span className="text-muted">{depth > 0 ? 'called from' : 'in'}</span> {block}
          </span>
          <PlaceLink build={build} line={line} />
        </li>
      ))}
    </ol>
  );
}
