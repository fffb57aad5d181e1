import type { Reading } from '@pcd/link';
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { useWorkbench } from '../workbench/session';
import { type Controller, useController } from './controller';

const STATES: Record<Reading['status'], { text: string; lamp: string }> = {
  run: { text: 'Run', lamp: 'bg-good' },
  'conditional-run': { text: 'Conditional run', lamp: 'bg-good' },
  stop: { text: 'Stop', lamp: 'bg-lamp' },
  halt: { text: 'Halt', lamp: 'bg-danger' },
  unreachable: { text: 'No connection', lamp: 'bg-outline' },
};

export function statusText({ status, hasProgram, haltReason }: Controller): string {
  if (status !== 'unreachable' && !hasProgram) return 'No program';
  return status === 'halt' && haltReason ? `Halt: ${haltReason}` : STATES[status].text;
}

export function StatusLamp(): ReactNode {
  const controller = useController();
  const { lamp } = STATES[controller.hasProgram ? controller.status : 'unreachable'];
  const isOnline = useWorkbench((state) => state.isOnline);
  const text = controller.site && !isOnline ? 'Not online' : statusText(controller);
  return (
    <span
      role="img"
      aria-label={text}
      title={text}
      className={clsx('size-2 shrink-0 rounded-full', lamp)}
    />
  );
}
