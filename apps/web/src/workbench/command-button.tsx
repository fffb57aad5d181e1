import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import type { Command } from './commands';

export function CommandButton({
  command,
  isPrimary,
}: {
  command: Command;
  isPrimary?: boolean;
}): ReactNode {
  const { label, hint, icon, isEnabled, isBusy, run } = command;
  return (
    <Button
      look={isPrimary ? 'primary' : 'plain'}
      title={hint}
      icon={icon}
      isBusy={isBusy}
      disabled={!isEnabled}
      onClick={run}
    >
      {label}
    </Button>
  );
}
