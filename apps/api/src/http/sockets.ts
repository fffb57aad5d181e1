import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { BROWSER_LINK_PATH, keepHeartbeat, LINK_PATH, MAX_MESSAGE_BYTES } from '@pcd/link';
import { idSchema, isAtLeast, type Role } from '@pcd/model';
import {
  documentNameSchema,
  MAIN_DRAFT,
  MAX_ROOM_MESSAGE_BYTES,
  ROOMS_PATH,
} from '@pcd/model/documents';
import { TRPCError } from '@trpc/server';
import { applyWSSHandler } from '@trpc/server/adapters/ws';
import { getHTTPStatusCodeFromError } from '@trpc/server/http';
import { type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { type User, userOf } from '../accounts/credentials';
import { projectAccess } from '../accounts/roles';
import { SocketGuard } from '../accounts/socket-guard';
import { admitAgent } from '../gateways/admission';
import { admitBrowser } from '../gateways/browser-link';
import { log } from '../host/log';
import { endsWithin } from '../host/under-way';
import { appRouter } from '../router';
import { refuseUpgrade } from './answer';
import { foreignRequest } from './origins';
import type { Site } from './site';

const LIVE_PATH = '/live';
/** No other is answered. */
export const SOCKET_PATHS = [LIVE_PATH, ROOMS_PATH, LINK_PATH, BROWSER_LINK_PATH];
const CLOSE_SERVICE_RESTART = 1012;
const HEARTBEAT_MS = 30_000;
const GOODBYE_WAIT_MS = 2000;

const roomPathSchema = z.tuple([idSchema, z.literal(MAIN_DRAFT), documentNameSchema]);

/** What to do with an accepted socket, or the HTTP status with which to refuse it. */
type Verdict = Admission | number;

interface Admission {
  server: WebSocketServer;
  serve(socket: WebSocket): void;
  /** Whether its user may keep it, after a change to their access. Without this, they may not. */
  stillHolds?(): Promise<boolean>;
}

/** Decides who gets which WebSocket: a document's room, live values, or the gateway's link. */
export class Sockets {
  private readonly rooms = socketServer(MAX_ROOM_MESSAGE_BYTES);
  private readonly live = socketServer(1024 * 1024);
  private readonly gateways = socketServer(MAX_MESSAGE_BYTES);

  private readonly guard: SocketGuard;

  constructor(private readonly site: Site) {
    this.guard = new SocketGuard(site.services.database, site.services.bus);
    applyWSSHandler({
      wss: this.live,
      router: appRouter,
      createContext: async ({ req }) => ({
        ...site.services,
        credential: await site.signIn.credential(req),
      }),
    });
  }

  get counts(): Record<'room' | 'live' | 'gateway', number> {
    const { rooms, live, gateways } = this;
    return { room: rooms.clients.size, live: live.clients.size, gateway: gateways.clients.size };
  }

  async upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
    if (request.url?.startsWith('/_next/')) return this.site.webApp.upgrade(request, stream, head);

    const verdict = await this.judge(request).catch((error: unknown) => {
      if (error instanceof TRPCError) return getHTTPStatusCodeFromError(error);
      log.error({ err: error }, 'A socket could not be checked');
      return 503;
    });
    if (typeof verdict === 'number') return refuseUpgrade(stream, verdict);
    verdict.server.handleUpgrade(request, stream, head, (socket) => {
      // ws closes the socket after an error, with a code that tells the peer why.
      socket.on('error', () => undefined);
      keepHeartbeat(socket, request.socket, HEARTBEAT_MS, () => socket.terminate());
      verdict.serve(socket);
    });
  }

  /** A peer's goodbye comes after its last edit, so waiting for it takes in what is on the line. */
  async close(): Promise<void> {
    this.guard.stop();
    const servers = [this.rooms, this.live, this.gateways];
    const closed = servers.map((server) => new Promise((resolve) => server.close(resolve)));
    const sockets = servers.flatMap(({ clients }) => [...clients]);
    for (const socket of sockets) socket.close(CLOSE_SERVICE_RESTART, 'The server is stopping.');
    await endsWithin(GOODBYE_WAIT_MS, Promise.all(closed));
    for (const socket of sockets) socket.terminate();
  }

  private async judge(request: IncomingMessage): Promise<Verdict> {
    const { settings } = this.site;
    const [path = ''] = (request.url ?? '').split('?');
    if (foreignRequest(request, settings)) return 403;
    if (!SOCKET_PATHS.includes(path) && !path.startsWith(`${ROOMS_PATH}/`)) return 404;

    if (path === LINK_PATH) {
      const serve = await admitAgent(this.site, request.headers.authorization);
      return serve ? { server: this.gateways, serve } : 401;
    }

    return this.judgeUser(request);
  }

  private async judgeUser(request: IncomingMessage): Promise<Verdict> {
    const { database } = this.site.services;
    const credential = await this.site.signIn.credential(request);
    const user = await userOf(database, credential);
    if (!user) return 401;
    const verdict = await this.admit(request, user);
    if (typeof verdict === 'number') return verdict;

    const pass = {
      userId: user.id,
      accessVersion: user.accessVersion,
      stillHolds: async () =>
        Boolean((await userOf(database, credential)) && (await verdict.stillHolds?.())),
    };
    const serve = (socket: WebSocket): void => {
      this.guard.watch(socket, pass);
      verdict.serve(socket);
    };
    return { ...verdict, serve };
  }

  private async admit(request: IncomingMessage, { id: userId }: User): Promise<Verdict> {
    const { services } = this.site;
    const [path = '', query] = (request.url ?? '').split('?');
    const roleIn = async (projectId: string): Promise<Role | undefined> =>
      (await projectAccess(services.database, userId, projectId))?.role;

    if (path === BROWSER_LINK_PATH) {
      const asked = new URLSearchParams(query);
      const serve = await admitBrowser(services, userId, asked);
      const stillHolds = async (): Promise<boolean> =>
        isAtLeast(await roleIn(asked.get('projectId') ?? ''), 'commissioner');
      return serve ? { server: this.gateways, serve, stillHolds } : 404;
    }
    if (path === LIVE_PATH) {
      // Each call on it checks access as it starts, so after any change they all start again.
      return {
        server: this.live,
        serve: (socket) => this.live.emit('connection', socket, request),
      };
    }

    const [, area, ...rest] = path.split('/');
    const room = roomPathSchema.safeParse(rest);
    if (`/${area}` !== ROOMS_PATH || !room.success) return 404;
    const [projectId, draft, document] = room.data;
    const role = await roleIn(projectId);
    if (!role) return 404;
    const mayEdit = isAtLeast(role, 'engineer');
    return {
      server: this.rooms,
      stillHolds: async () => (await roleIn(projectId)) === role,
      serve: (socket) =>
        void services.rooms.serve(socket, { projectId, draft, document }, { userId, mayEdit }),
    };
  }
}

function socketServer(maxPayload: number): WebSocketServer {
  return new WebSocketServer({ noServer: true, maxPayload });
}
