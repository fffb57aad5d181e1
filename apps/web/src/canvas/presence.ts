import type { Ink } from '@pcd/diagram';
import type { Awareness } from 'y-protocols/awareness';
import { z } from 'zod';
import { othersIn, type Person, tokenOf } from '../people/person';

const SEND_EVERY_MS = 50;

const point = z.object({ x: z.number(), y: z.number() });
const ids = z.array(z.string()).max(5000);

const activitySchema = z.object({
  pageId: z.string(),
  cursor: point.optional(),
  items: ids,
  wires: ids,
  /** How far they are dragging their selection. */
  step: point.optional(),
});
export type Activity = z.infer<typeof activitySchema>;

export interface Colleague extends Activity {
  person: Person;
  ink: Ink;
}

/** An engineer can be on a chart and in the Fupla code beside it at once. */
export type Channel = 'canvas' | 'chart';

export function colleaguesIn(awareness: Awareness, channel: Channel): Colleague[] {
  return othersIn(awareness).flatMap(({ person, clientId }) => {
    const { data } = activitySchema.safeParse(awareness.getStates().get(clientId)?.[channel]);
    return data ? { ...data, person, ink: tokenOf(person) } : [];
  });
}

/** Gives a function that tells colleagues what one is doing, at most twenty times a second. */
export function announcer(
  awareness: Awareness,
  channel: Channel,
): (activity: Activity | undefined) => void {
  let latest: Activity | undefined;
  let isWaiting = false;
  return (activity) => {
    latest = activity;
    if (isWaiting) return;
    isWaiting = true;
    setTimeout(() => {
      isWaiting = false;
      const isSame =
        JSON.stringify(awareness.getLocalState()?.[channel]) === JSON.stringify(latest);
      if (!isSame) awareness.setLocalStateField(channel, latest);
    }, SEND_EVERY_MS);
  };
}
