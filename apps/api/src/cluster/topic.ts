import type { z } from 'zod';
import type { Bus } from './bus';

interface Reader<Message> {
  onMessage(message: Message, from: string): void;
  onGap?(): void;
}

/** Listens to a channel of JSON for as long as the bus runs. Returns how to publish on it. */
export function joinTopic<Message>(
  bus: Bus,
  channel: string,
  schema: z.ZodType<Message>,
  reader: Reader<Message>,
): (message: Message) => void {
  bus.subscribe(channel, {
    onMessage: (bytes, from) => reader.onMessage(schema.parse(JSON.parse(bytes.toString())), from),
    onGap: () => reader.onGap?.(),
  });
  return (message) => bus.publish(channel, JSON.stringify(message));
}
