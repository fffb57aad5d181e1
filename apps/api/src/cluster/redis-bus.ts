import { once } from 'node:events';
import { InputError } from '@pcd/model';
import { Redis } from 'ioredis';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { endsWithin } from '../host/under-way';
import { Bus, type Listener } from './bus';

const BEAT_MS = 1000;
/** Counted in our own beats, so that a node which was held up does not give up all the others. */
const GONE_AFTER_BEATS = 5;
const BEATS = 'beats';
const GOODBYE = 'goodbye';
const RETRY_MS = 250;
const START_WITHIN_MS = 3000;
const NODE_ID_LENGTH = 36;

interface Peer {
  /** Changes when it has lost Redis, and with that perhaps some of its messages. */
  connection: string;
  quietBeats: number;
}

/** The bus of several nodes. Each message starts with the id of its sender. */
export class RedisBus extends Bus {
  private readonly sender: Redis;
  private readonly receiver: Redis;
  private readonly signature = Buffer.from(this.nodeId);
  private readonly heard = new Map<string, Peer>();
  private readonly timer = setInterval(() => this.tick(), BEAT_MS);
  private connection = 0;
  private beatsWithoutEcho = 0;
  private hasEcho = false;
  private hasComplained = false;
  private onFirstEcho = ignore;

  /** Redis has one set of channels for all its databases, so `prefix` keeps servers apart. */
  constructor(
    url: string,
    private readonly prefix: string,
  ) {
    super();
    this.sender = this.connect(url).on('ready', () => this.beat());
    this.receiver = this.connect(url).on('ready', () => void this.listenToAll());
    this.receiver.on('messageBuffer', (channel: Buffer, message: Buffer) =>
      this.receive(channel.toString().slice(prefix.length), message),
    );
  }

  /** A wrong password is refused. A Redis that is merely down is not, as a node can serve without. */
  async start(): Promise<void> {
    const connections = [this.sender, this.receiver];
    const isReady = Promise.all(connections.map((each) => once(each, 'ready')));
    const hasEcho = new Promise<void>((resolve) => (this.onFirstEcho = resolve));
    await endsWithin(START_WITHIN_MS, Promise.all([isReady, hasEcho])).catch((error: unknown) => {
      if (/^(WRONGPASS|NOAUTH)/.test(errorMessage(error)))
        throw new InputError('Redis refuses the user or password: check REDIS_URL.');
    });
  }

  override get isUp(): boolean {
    return this.hasEcho;
  }

  override get peers(): string[] {
    return [...this.heard.keys()];
  }

  override lineTo(nodeId: string): string | undefined {
    const peer = this.hasEcho ? this.heard.get(nodeId) : undefined;
    return peer ? `${this.connection} ${peer.connection}` : super.lineTo(nodeId);
  }

  override publish(channel: string, message: Uint8Array | string): void {
    void this.send(channel, message);
    super.publish(channel, message);
  }

  override subscribe(channel: string, listener: Listener): () => void {
    const stop = super.subscribe(channel, listener);
    // If this fails, the next connection listens to all channels, and reports a gap to all.
    this.receiver.subscribe(this.prefix + channel).then(() => {
      if (this.listeners.get(channel)?.has(listener)) this.reportGap([listener]);
    }, ignore);
    return () => {
      stop();
      if (!this.listeners.has(channel))
        this.receiver.unsubscribe(this.prefix + channel).catch(ignore);
    };
  }

  override async stop(): Promise<void> {
    clearInterval(this.timer);
    await super.stop();
    this.hasComplained = true;
    await endsWithin(BEAT_MS, this.send(BEATS, GOODBYE));
    this.sender.disconnect();
    this.receiver.disconnect();
  }

  private connect(url: string): Redis {
    const redis = new Redis(url, {
      // What cannot be sent now must never be sent later: it may be a command for a machine.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      autoResubscribe: false,
      retryStrategy: () => RETRY_MS,
      connectTimeout: START_WITHIN_MS,
      disconnectTimeout: 0,
    });
    redis.on('error', (error) => this.complain(errorMessage(error)));
    return redis.on('close', () => this.onLoss());
  }

  private async send(channel: string, message: Uint8Array | string): Promise<void> {
    if (this.sender.status !== 'ready') return;
    const body = typeof message === 'string' ? Buffer.from(message) : message;
    await this.sender
      .publish(this.prefix + channel, Buffer.concat([this.signature, body]))
      .catch((error: unknown) => {
        this.complain(errorMessage(error));
        this.onLoss();
      });
  }

  private async listenToAll(): Promise<void> {
    const channels = [...this.listeners.keys(), BEATS].map((channel) => this.prefix + channel);
    await this.receiver.subscribe(...channels).then(
      () => this.beat(),
      (error: unknown) => this.complain(errorMessage(error)),
    );
  }

  private receive(channel: string, message: Buffer): void {
    const from = message.toString('latin1', 0, NODE_ID_LENGTH);
    const body = message.subarray(NODE_ID_LENGTH);
    if (from === this.nodeId) {
      if (channel === BEATS) this.hearEcho();
    } else if (channel === BEATS) this.hearPeer(from, body.toString());
    else this.deliver(channel, body, from);
  }

  /** Our own beat has come round, so both connections work. */
  private hearEcho(): void {
    this.beatsWithoutEcho = 0;
    if (this.hasEcho) return;
    this.hasEcho = true;
    this.onFirstEcho();
    if (this.hasComplained && this.listeners.size > 0) log.warn('Redis answers again');
    this.hasComplained = false;
    this.reportGapToAll();
  }

  private hearPeer(id: string, connection: string): void {
    const isNews = this.heard.get(id)?.connection !== connection;
    if (connection === GOODBYE) this.heard.delete(id);
    else this.heard.set(id, { connection, quietBeats: 0 });
    if (!isNews) return;
    // It need not wait a whole beat to learn of us.
    this.beat();
    this.reportGapToAll();
  }

  private beat(): void {
    void this.send(BEATS, String(this.connection));
  }

  private tick(): void {
    this.beat();
    const gone = [...this.heard].filter(([, peer]) => ++peer.quietBeats > GONE_AFTER_BEATS);
    for (const [id] of gone) this.heard.delete(id);
    if (gone.length > 0) this.reportGapToAll();

    if (++this.beatsWithoutEcho <= GONE_AFTER_BEATS) return;
    // A line that is dead tells nothing, and would gather all that is sent.
    this.beatsWithoutEcho = 0;
    this.complain('it is silent');
    for (const { stream } of [this.sender, this.receiver]) stream?.destroy();
  }

  private onLoss(): void {
    this.connection++;
    if (!this.hasEcho && this.heard.size === 0) return;
    this.complain('the connection broke');
    this.hasEcho = false;
    this.heard.clear();
    this.reportGapToAll();
  }

  private complain(reason: string): void {
    if (!this.hasComplained) log.error(`Redis does not answer: ${reason}`);
    this.hasComplained = true;
  }

  private reportGapToAll(): void {
    this.reportGap([...this.listeners.values()].flatMap((listeners) => [...listeners]));
  }
}

function ignore(): void {}
