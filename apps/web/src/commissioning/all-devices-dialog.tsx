import { useQueries } from '@tanstack/react-query';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { z } from 'zod';
import { api, explain } from '../api/api';
import { stallGuard } from '../api/commands';
import { describeRoute, type Route } from '../gateways/route';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Choice, Tick } from '../ui/form';
import { countOf } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import { DEVICE_COMMANDS, type DeviceCommand } from './device-commands';

const COMMANDS = Object.keys(DEVICE_COMMANDS) as DeviceCommand[];

interface Result {
  text: string;
  hasFailed?: boolean;
}

export function AllDevicesDialog(): ReactNode {
  const { showDialog, project, documents } = useSession();
  const all = useWorkbench(({ tree }) => tree?.devices) ?? [];
  const storageKey = `device-order-1 ${project.id}`;
  const [order, setOrder] = useState(() => recallOrder(storageKey));
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const [command, setCommand] = useState<DeviceCommand>('Test the connection');
  const [results, setResults] = useState<Record<string, Result>>({});
  const [isBusy, setBusy] = useState(false);
  const isCancelled = useRef(false);
  useEffect(() => () => void (isCancelled.current = true), []);

  const rank = (id: string): number => (order.includes(id) ? order.indexOf(id) : order.length);
  const devices = all.toSorted((a, b) => rank(a.id) - rank(b.id));
  const chosen = devices.filter(({ id }) => !leftOut.includes(id));

  const routes = useQueries({
    queries: devices.map(({ id: deviceId }) =>
      api.onlineSettings.route.queryOptions(
        { projectId: project.id, deviceId },
        { gcTime: 0, refetchOnWindowFocus: false },
      ),
    ),
  });
  const routeOf = (id: string): Route | undefined =>
    routes[devices.findIndex((device) => device.id === id)]?.data;
  const plants = chosen.filter(({ id }) => routeOf(id)?.site);
  const isRisky = plants.length > 0 && command !== 'Test the connection';

  function swap(index: number, other: number): void {
    const ids = devices.map(({ id }) => id);
    ids.splice(other, 0, ...ids.splice(index, 1));
    setOrder(ids);
    localStorage.setItem(storageKey, JSON.stringify(ids));
  }

  /** All are checked before the first is touched, and the first failure ends it. A test goes on. */
  async function send(): Promise<void> {
    const note = (id: string, result: Result): void =>
      setResults((now) => ({ ...now, [id]: result }));
    async function tryOn(id: string, doing: string, work: () => Promise<string>): Promise<boolean> {
      if (isCancelled.current) return false;
      note(id, { text: doing });
      const result: Result = await work().then(
        (text) => ({ text }),
        (error: unknown) => ({ text: explain(error), hasFailed: true }),
      );
      note(id, result);
      return !result.hasFailed || command === 'Test the connection';
    }

    // A build or a download takes as long as it needs, and starts nothing.
    const isUrgent = command !== 'Download' && command !== 'Test the connection';
    const requireNoStall = isUrgent ? stallGuard() : undefined;
    const works = new Map<string, () => Promise<string>>();
    for (const { id } of chosen) {
      const prepare = async (): Promise<string> => {
        await documents.untilSaved();
        requireNoStall?.();
        const device = { projectId: project.id, deviceId: id, routeKey: routeOf(id)?.key ?? '' };
        works.set(id, await DEVICE_COMMANDS[command](device));
        return 'Nothing sent';
      };
      if (!(await tryOn(id, 'Checking…', prepare))) return;
    }
    for (const [id, work] of works) {
      const sendInTime = async (): Promise<string> => {
        requireNoStall?.();
        return work();
      };
      if (!(await tryOn(id, 'Sending…', sendInTime))) return;
    }
  }

  function begin(): void {
    isCancelled.current = false;
    setResults({});
    setBusy(true);
    void send().finally(() => setBusy(false));
  }

  return (
    <Modal
      title="Commands for all devices"
      lead="They go out from the top down, and end at the first failure. A download stops each plant, and leaves it in stop."
      isWide
      onClose={showDialog}
    >
      <fieldset disabled={isBusy} className="flex flex-col gap-4">
        <ol aria-label="Devices" className="divide-y rounded-lg border">
          {devices.map(({ id, name }, index) => (
            <li key={id} className="flex items-center gap-2 py-1 pr-1 pl-3">
              <Tick
                label={name}
                checked={!leftOut.includes(id)}
                onChange={({ target }) =>
                  setLeftOut(
                    target.checked ? leftOut.filter((each) => each !== id) : [...leftOut, id],
                  )
                }
              />
              <RouteName route={routeOf(id)} />
              <span className={`grow text-right ${results[id]?.hasFailed ? 'text-danger' : ''}`}>
                {results[id]?.text}
              </span>
              <Button
                look="quiet"
                icon={ArrowUp}
                aria-label={`Move ${name} up`}
                disabled={index === 0}
                onClick={() => swap(index, index - 1)}
              />
              <Button
                look="quiet"
                icon={ArrowDown}
                aria-label={`Move ${name} down`}
                disabled={index === devices.length - 1}
                onClick={() => swap(index, index + 1)}
              />
            </li>
          ))}
        </ol>
        <Choice
          label="Command"
          options={COMMANDS.map((name) => [name, name])}
          value={command}
          onChange={({ target }) => setCommand(COMMANDS[target.selectedIndex] ?? command)}
        />
      </fieldset>
      {isRisky && (
        <p className="mt-4 text-warning">
          This goes to {countOf(plants.length, 'real plant')}, where machines may start or stop.
        </p>
      )}
      <Button
        look={isBusy ? 'plain' : isRisky ? 'plant' : 'primary'}
        className="mt-4 h-9 w-full"
        isBusy={isBusy}
        disabled={chosen.length === 0 || !chosen.every(({ id }) => routeOf(id))}
        onClick={isBusy ? () => void (isCancelled.current = true) : begin}
      >
        {isBusy ? 'Leave out the rest' : `${command}: ${countOf(chosen.length, 'device')}`}
      </Button>
    </Modal>
  );
}

function RouteName({ route }: { route: Route | undefined }): ReactNode {
  const look = route?.site ? 'font-medium text-warning' : 'text-muted';
  return route && <span className={`shrink-0 ${look}`}>to {describeRoute(route)}</span>;
}

function recallOrder(key: string): string[] {
  try {
    return z.array(z.string()).parse(JSON.parse(localStorage.getItem(key) ?? '[]'));
  } catch {
    return [];
  }
}
