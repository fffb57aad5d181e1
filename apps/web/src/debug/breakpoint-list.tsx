import type { Action, Breakpoint } from '@pcd/link';
import type { ValueIndex } from '@pcd/model';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../api/api';
import { actOn, type BuildKey } from '../canvas/online/running-build';
import { Button } from '../ui/button';
import { conditionText } from './conditions';
import { PlaceLink } from './place-link';

interface Props {
  build: BuildKey;
  symbols: ValueIndex;
  breakpoints: Breakpoint[];
  mayCommand: boolean;
}

export function BreakpointList({ build, symbols, breakpoints, mayCommand }: Props): ReactNode {
  const send = (action: Action) => (): void => void attempt(() => actOn(build, action));
  if (breakpoints.length === 0) {
    return (
      <p className="text-muted">
        There are none, as after each download.{' '}
        {mayCommand && 'F9 sets one on a line, an FBox, a step or a transition.'}
      </p>
    );
  }
  return (
    <div>
      <ul aria-label="Breakpoints that are set">
        {breakpoints.map((breakpoint) => (
          <li key={JSON.stringify(breakpoint)} className="flex items-center gap-2 border-b">
            <span className="size-2.5 shrink-0 rounded-full bg-danger" />
            {'line' in breakpoint ? (
              <PlaceLink build={build} line={breakpoint.line} />
            ) : (
              <span className="truncate">{conditionText(breakpoint, symbols)}</span>
            )}
            <Button
              look="quiet"
              icon={X}
              aria-label="Remove"
              className="ml-auto"
              disabled={!mayCommand}
              onClick={send({ type: 'setBreakpoint', breakpoint, on: false })}
            />
          </li>
        ))}
      </ul>
      <Button className="mt-2" disabled={!mayCommand} onClick={send({ type: 'clearBreakpoints' })}>
        Remove all
      </Button>
    </div>
  );
}
