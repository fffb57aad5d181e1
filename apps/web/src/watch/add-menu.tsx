import { Eye, FilePlus, ListPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../api/api';
import { Button } from '../ui/button';
import { type Action, Menu, MenuActions } from '../ui/menu';
import { activeDevice, useSession, useWorkbench } from '../workbench/session';
import { isReadOnly } from '../workbench/views';
import { addToWindow, createWatchWindow, watchWindowsOf } from './windows';

/** Offers to put a value of the active device into a watch window. */
export function AddMenu({ target }: { target: string }): ReactNode {
  const label = `Add ${target} to a watch window`;
  return (
    <Menu
      trigger={
        <Button
          look="quiet"
          icon={ListPlus}
          aria-label={label}
          title={label}
          className="-my-1 flex!"
        />
      }
    >
      <Windows target={target} />
    </Menu>
  );
}

function Windows({ target }: { target: string }): ReactNode {
  const session = useSession();
  const tree = useWorkbench((state) => state.tree);
  const device = useWorkbench(activeDevice);
  if (!device) return null;
  const addTo = (window: () => string) => (): void =>
    void attempt(() => addToWindow(session, window(), { target, deviceId: device.id }));

  const actions: Action[] = watchWindowsOf(tree).map((view) => ({
    label: view.device === device ? view.title : view.path,
    icon: Eye,
    isEnabled: !isReadOnly(view),
    run: addTo(() => view.id),
  }));
  const create: Action = {
    label: 'New watch window',
    icon: FilePlus,
    isEnabled: !device.readOnly,
    run: addTo(() => createWatchWindow(session, device.id)),
  };
  return <MenuActions actions={[...actions, create]} />;
}
