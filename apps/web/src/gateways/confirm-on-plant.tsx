import { type Action, describeDebugAction, formatAddress, isDebugAction } from '@pcd/link';
import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Facts } from '../ui/parts';
import { useWorkbench } from '../workbench/session';
import { type DeviceKey, type Route, routeOf } from './route';

interface Question {
  deviceId: string;
  route: Route;
  what: string;
  answer(isConfirmed: boolean): void;
}

const useQuestion = create<{ question?: Question }>(() => ({}));

/**
 * Asks first if a device leads to a real plant. `what` is an order, such as "Stop the program".
 * Gives nothing on a no, and else the start of the procedure's input: with its `routeKey`, the
 * server refuses if the device has meanwhile been led elsewhere.
 */
export async function confirmOnPlant(
  { projectId, deviceId }: DeviceKey,
  what: string,
): Promise<(DeviceKey & { routeKey: string }) | undefined> {
  const route = await routeOf({ projectId, deviceId });
  if (route.site) {
    // A second question must not slip under the pointer of someone who is answering the first.
    if (useQuestion.getState().question) return undefined;
    const isConfirmed = await new Promise<boolean>((answer) =>
      useQuestion.setState({ question: { deviceId, route, what, answer } }),
    );
    useQuestion.setState({}, true);
    if (!isConfirmed) return undefined;
  }
  return { projectId, deviceId, routeKey: route.key };
}

export function describeAction(action: Action): string {
  if (isDebugAction(action)) return describeDebugAction(action);
  switch (action.type) {
    case 'run':
      return 'Run the program';
    case 'stop':
      return 'Stop the program';
    case 'restart':
      return `Make a ${action.start} restart`;
    case 'write':
      return `Write ${action.value} to ${formatAddress(action.address)}`;
    case 'setInput':
      return `Set I ${action.input} to ${Number(action.on)}`;
    case 'pulseInput':
      return `Pulse I ${action.input}`;
    default:
      return 'Step through the program';
  }
}

/** It is apart from the workbench's dialog, so that it can stand above that. */
export function PlantQuestion(): ReactNode {
  const question = useQuestion((state) => state.question);
  const device = useWorkbench(({ tree }) =>
    tree?.devices.find(({ id }) => id === question?.deviceId),
  );
  useEffect(() => () => useQuestion.getState().question?.answer(false), []);
  if (!question) return null;

  const { route, what, answer } = question;
  return (
    <Modal
      title={`${what}?`}
      lead="This is a real plant, where machines may start or stop."
      onClose={() => answer(false)}
    >
      <Facts
        facts={[
          ['Site', route.site ?? ''],
          ['Device', device?.name ?? ''],
          ['Controller', route.target ?? ''],
        ]}
      />
      <div className="mt-5 flex justify-end gap-2">
        <Button onClick={() => answer(false)}>Cancel</Button>
        <Button look="plant" onClick={() => answer(true)}>
          Send to the plant
        </Button>
      </div>
    </Modal>
  );
}
