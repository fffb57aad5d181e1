import { randomUUID } from 'node:crypto';
import { log } from '../host/log';

export interface Listener {
  /** `from` is a node's id, which is `bus.nodeId` for what this node published. */
  onMessage(message: Buffer, from: string): void;
  /**
   * Messages of other nodes may have been missed, so read again what they would have told. This is
   * called once a subscription is in force, and when Redis or a node goes or comes back.
   */
  onGap?(): void;
}

/**
 * Passes messages between the parts of a server. Those of one node arrive in order, and at most
 * once: nothing is kept for later. This class alone serves a single node; `RedisBus` joins several.
 */
export class Bus {
  readonly nodeId = randomUUID();
  protected readonly listeners = new Map<string, Set<Listener>>();

  /** False while other nodes cannot be reached. */
  get isUp(): boolean {
    return true;
  }

  /** The ids of the other nodes that are heard. */
  get peers(): string[] {
    return [];
  }

  /** Nothing while that node cannot be reached, and another text after each interruption. */
  lineTo(nodeId: string): string | undefined {
    return nodeId === this.nodeId ? nodeId : undefined;
  }

  /** This node's own listeners have it when this returns, also while Redis is down. */
  publish(channel: string, message: Uint8Array | string): void {
    if (this.listeners.has(channel)) this.deliver(channel, Buffer.from(message), this.nodeId);
  }

  /** Returns how to stop listening. */
  subscribe(channel: string, listener: Listener): () => void {
    const listeners = this.listeners.get(channel) ?? new Set();
    this.listeners.set(channel, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(channel);
    };
  }

  async stop(): Promise<void> {
    this.listeners.clear();
  }

  protected deliver(channel: string, message: Buffer, from: string): void {
    for (const listener of [...(this.listeners.get(channel) ?? [])])
      guarded(() => listener.onMessage(message, from));
  }

  protected reportGap(listeners: Listener[]): void {
    for (const listener of listeners) guarded(() => listener.onGap?.());
  }
}

/** One listener's fault must not keep a message from the others. */
function guarded(tell: () => void): void {
  try {
    tell();
  } catch (error) {
    log.error({ err: error }, 'A message between nodes could not be handled');
  }
}
