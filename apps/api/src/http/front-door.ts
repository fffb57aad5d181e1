import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../host/log';
import type { Settings } from '../host/settings';
import { endsWithin, UnderWay } from '../host/under-way';
import { sendMetrics } from '../monitoring/metrics-route';
import { observeRequest } from '../monitoring/observe-request';
import { answer, refuseUpgrade } from './answer';
import { type Handler, routePattern } from './requests';
import type { Sockets } from './sockets';

/**
 * What stands at the port from start to end. It answers an operator's probes itself, under any host
 * name, and lets others in only while the site is open.
 */
export class FrontDoor {
  readonly underWay = new UnderWay();
  private site: { handle: Handler; sockets: Sockets } | undefined;
  private readiness: (() => Promise<boolean>) | undefined;
  private isStopping = false;

  private readonly ownRoutes = new Map<string, Handler>([
    ['/api/health/live', async (_, response) => answerProbe(response, true)],
    ['/api/health/ready', async (_, response) => answerProbe(response, await this.isReady())],
    ['/metrics', (request, response) => sendMetrics(this.settings.metricsToken, request, response)],
  ]);

  constructor(private readonly settings: Settings) {}

  open(handle: Handler, sockets: Sockets): void {
    this.site = { handle, sockets };
  }

  reportReadyWhile(readiness: () => Promise<boolean>): void {
    this.readiness = readiness;
  }

  /** Gives a load balancer time to notice, then lets nobody in, and waits for those who are. */
  async drain(): Promise<void> {
    const { shutdownDelayMs, shutdownTimeoutMs } = this.settings;
    this.isStopping = true;
    log.info('The server is stopping');
    await sleep(shutdownDelayMs);
    this.site = undefined;
    if (!(await endsWithin(shutdownTimeoutMs, this.underWay.finished())))
      log.warn('Requests that are still under way are cut off');
  }

  onRequest(request: IncomingMessage, response: ServerResponse): void {
    const [path = ''] = (request.url ?? '').split('?');
    const own = this.ownRoutes.get(path);
    observeRequest(own ? path : routePattern(path), request, response);
    // The next request then takes a new connection, which may lead to another server.
    if (this.isStopping) response.setHeader('Connection', 'close');

    (own ? own(request, response) : this.letIn(request, response)).catch((error: unknown) => {
      log.error({ err: error }, 'A request failed');
      if (response.headersSent) response.destroy();
      else answer(response, 500, { error: 'The server failed. Its log says why.' });
    });
  }

  onUpgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on('error', () => stream.destroy());
    if (this.site) void this.site.sockets.upgrade(request, stream, head);
    else refuseUpgrade(stream, 503);
  }

  private async letIn(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!this.site) {
      const error = `The server is ${this.isStopping ? 'stopping' : 'starting'}. Try again.`;
      return answer(response.setHeader('Retry-After', 1), 503, { ok: false, error });
    }
    void this.underWay.track(new Promise((resolve) => response.once('close', resolve)));
    await this.site.handle(request, response);
  }

  private async isReady(): Promise<boolean> {
    if (this.isStopping || !this.readiness) return false;
    return this.readiness();
  }
}

function answerProbe(response: ServerResponse, ok: boolean): void {
  answer(response, ok ? 200 : 503, { ok });
}
