import type { ReactNode } from 'react';
import { Tick } from '../ui/form';
import { useSession, useWorkbench } from '../workbench/session';
import type { IlView } from './stand-ins';

const SWITCHES: [keyof IlView, string][] = [
  ['addresses', 'Addresses'],
  ['symbolComments', 'Symbol comments'],
];

export function ViewSwitches(): ReactNode {
  const { store } = useSession();
  const view = useWorkbench((state) => state.ilView);
  return (
    <div
      role="group"
      aria-label="Show in place of the text"
      className="absolute right-4 bottom-3 flex gap-3 rounded-md border bg-surface px-2 py-1 text-xs text-muted"
    >
      {SWITCHES.map(([key, label]) => (
        <Tick
          key={key}
          label={label}
          checked={view[key]}
          onChange={({ target }) => store.setState({ ilView: { ...view, [key]: target.checked } })}
        />
      ))}
    </div>
  );
}
