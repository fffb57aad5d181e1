import { InputError } from '@pcd/model';
import { z } from 'zod';
import { log } from '../host/log';
import type { Bus } from './bus';
import { joinTopic } from './topic';

const id = z.int();
const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), id, input: z.unknown() }),
  z.object({ type: z.literal('cancel'), id }),
  z.object({ type: z.literal('progress'), id, value: z.unknown() }),
  z.object({ type: z.literal('answer'), id, value: z.unknown().optional() }),
  z.object({ type: z.literal('refusal'), id, reason: z.string() }),
  z.object({ type: z.literal('broken'), id }),
]);
type Message = z.infer<typeof messageSchema>;

/** The other node may or may not have done what it was asked. */
export class BrokenCall extends Error {}

export interface Progress {
  /** The caller has lost interest. */
  signal: AbortSignal;
  onProgress(value: unknown): void;
}

interface Call {
  nodeId: string;
  line: string | undefined;
}

interface Outgoing extends Call, Partial<Progress> {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Lets one node ask another. A call is never repeated, and fails when its line is interrupted. */
export class Calls {
  private readonly outgoing = new Map<number, Outgoing>();
  private readonly incoming = new Map<string, Call & { id: number; end: AbortController }>();
  private nextId = 1;

  constructor(
    private readonly bus: Bus,
    private readonly topic: string,
    private readonly serve: (input: unknown, progress: Progress) => Promise<unknown>,
  ) {
    joinTopic(bus, `${topic} ${bus.nodeId}`, messageSchema, {
      onMessage: (message, from) => this.receive(message, from),
      onGap: () => this.endInterrupted(),
    });
  }

  async call(nodeId: string, input: unknown, progress?: Progress): Promise<unknown> {
    const line = this.bus.lineTo(nodeId);
    if (!line) throw new BrokenCall();
    const id = this.nextId++;
    const cancel = (): void => this.giveUp(id);
    progress?.signal.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.outgoing.set(id, { nodeId, line, resolve, reject, ...progress });
        this.send(nodeId, { type: 'call', id, input });
      });
    } finally {
      this.outgoing.delete(id);
      progress?.signal.removeEventListener('abort', cancel);
    }
  }

  private receive(message: Message, from: string): void {
    const call = this.outgoing.get(message.id);
    switch (message.type) {
      case 'call':
        return void this.answer(from, message.id, message.input);
      case 'cancel':
        return this.incoming.get(`${from} ${message.id}`)?.end.abort();
      case 'progress':
        return call?.onProgress?.(message.value);
      case 'answer':
        return call?.resolve(message.value);
      case 'refusal':
        return call?.reject(new InputError(message.reason));
      case 'broken':
        return call?.reject(new BrokenCall());
    }
  }

  private async answer(nodeId: string, id: number, input: unknown): Promise<void> {
    const end = new AbortController();
    const onProgress = (value: unknown): void => this.send(nodeId, { type: 'progress', id, value });
    this.incoming.set(`${nodeId} ${id}`, { nodeId, id, end, line: this.bus.lineTo(nodeId) });
    try {
      const value = await this.serve(input, { signal: end.signal, onProgress });
      this.send(nodeId, { type: 'answer', id, value });
    } catch (error) {
      if (error instanceof InputError)
        return this.send(nodeId, { type: 'refusal', id, reason: error.message });
      log.error({ err: error }, 'A call from another node failed');
      this.send(nodeId, { type: 'broken', id });
    } finally {
      this.incoming.delete(`${nodeId} ${id}`);
    }
  }

  /** The other end is told as well, as it may have noticed nothing. */
  private endInterrupted(): void {
    const isInterrupted = ({ nodeId, line }: Call): boolean => this.bus.lineTo(nodeId) !== line;
    for (const [id, call] of this.outgoing) if (isInterrupted(call)) this.giveUp(id);
    for (const { nodeId, id, end } of [...this.incoming.values()].filter(isInterrupted)) {
      this.send(nodeId, { type: 'broken', id });
      end.abort();
    }
  }

  private giveUp(id: number): void {
    const call = this.outgoing.get(id);
    if (!call) return;
    this.send(call.nodeId, { type: 'cancel', id });
    call.reject(new BrokenCall());
  }

  private send(nodeId: string, message: Message): void {
    this.bus.publish(`${this.topic} ${nodeId}`, JSON.stringify(message));
  }
}
