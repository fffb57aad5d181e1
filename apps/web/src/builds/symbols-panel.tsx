import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { lazyComponent } from '../ui/lazy-component';
import { Empty } from '../ui/parts';
import type { TreeDevice } from '@pcd/model/documents';
import { useSession, useWorkbench } from '../workbench/session';

const READING = 'Reading the symbols';
// The first editor must not wait for the grid's code.
const SymbolEditor = lazyComponent(
  async () => (await import('../symbols/symbol-editor')).SymbolEditor,
  READING,
);

export function SymbolsPanel(): ReactNode {
  const deviceId = useWorkbench((state) => state.deviceId);
  if (!deviceId) return <Empty text="Symbols belong to a device. Add one to the project first." />;
  return <Symbols deviceId={deviceId} paneId={undefined} />;
}

/** The same grid with the room of an editor. */
export function SymbolsView({ device, paneId }: { device: TreeDevice; paneId: number }): ReactNode {
  const session = useSession();
  const isActive = useWorkbench(({ deviceId }) => deviceId === device.id);
  if (isActive) return <Symbols deviceId={device.id} paneId={paneId} />;
  return (
    <Empty text="The symbols follow the active device.">
      <Button onClick={() => session.activateDevice(device.id)}>Make {device.name} active</Button>
    </Empty>
  );
}

function Symbols(props: { deviceId: string; paneId: number | undefined }): ReactNode {
  const isEditorShown = useWorkbench((state) => state.isEditorShown);
  if (!isEditorShown) return <Loading label={READING} />;
  return <SymbolEditor key={props.deviceId} {...props} />;
}
