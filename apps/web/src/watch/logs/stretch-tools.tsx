import { Download, FlaskConical, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../../api/api';
import { Button } from '../../ui/button';
import { Menu, MenuActions } from '../../ui/menu';
import { useWorkbench } from '../../workbench/session';
import type { Span } from '../trend/series';
import type { WatchView } from '../watch-view';
import { exportCsv, type Log, makeTest } from './logs';

/** What can be made of the logged part of the span that the trend shows. */
export function StretchTools({
  view,
  logs,
  span,
}: {
  view: WatchView;
  logs: Log[];
  span: Span;
}): ReactNode {
  const devices = (useWorkbench(({ tree }) => tree?.devices) ?? []).filter(({ id }) =>
    logs.some((log) => log.deviceId === id && isWithin(log, span)),
  );
  function tool(label: string, icon: LucideIcon, make: typeof makeTest): ReactNode {
    const actions = devices.map(({ id, name }) => ({
      label: name,
      icon,
      run: () => void attempt(() => make(view, id, span)),
    }));
    const button = (
      <Button look="quiet" icon={icon} onClick={actions.length === 1 ? actions[0]?.run : undefined}>
        {label}
      </Button>
    );
    return actions.length === 1 ? (
      button
    ) : (
      <Menu trigger={button}>
        <MenuActions actions={actions} />
      </Menu>
    );
  }
  if (devices.length === 0) return null;
  return (
    <div className="ml-auto flex">
      {tool('Export CSV', Download, exportCsv)}
      {!view.session.project.readOnly && tool('Make a test', FlaskConical, makeTest)}
    </div>
  );
}

export function isWithin({ extent, isOfDevice }: Log, { from, to }: Span): boolean {
  return isOfDevice && extent !== null && extent.since <= to && extent.until >= from;
}
