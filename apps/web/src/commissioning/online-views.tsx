import type { TreeDevice } from '@pcd/model/documents';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { lazyComponent } from '../ui/lazy-component';
import { Empty } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';

const VIEWS = {
  configurator: lazyComponent(async () => (await import('./configurator-view')).ConfiguratorView),
  dataTransfer: lazyComponent(async () => (await import('./data-transfer-view')).DataTransferView),
  audit: lazyComponent(async () => (await import('../safety/audit-view')).AuditView),
};

export type OnlineViewKind = keyof typeof VIEWS;
export const ONLINE_VIEWS = Object.keys(VIEWS) as OnlineViewKind[];

export function isOnlineView(kind: string): kind is OnlineViewKind {
  return Object.hasOwn(VIEWS, kind);
}

/** They command the active device, so one that stands beside another device's file must wait. */
export function OnlineView({
  kind,
  device,
}: {
  kind: OnlineViewKind;
  device: TreeDevice;
}): ReactNode {
  const session = useSession();
  const isActive = useWorkbench(({ deviceId }) => deviceId === device.id);
  const View = VIEWS[kind];
  if (isActive) return <View />;
  return (
    <Empty text="The online tools follow the active device.">
      <Button onClick={() => session.activateDevice(device.id)}>Make {device.name} active</Button>
    </Empty>
  );
}
