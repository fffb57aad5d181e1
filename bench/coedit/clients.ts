import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import { MAIN_DRAFT, RoomMessage, ROOMS_PATH, saveMessage } from '@pcd/model/documents';
import * as decoding from 'lib0/decoding';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import type { TestUser } from '../../apps/api/test/test-user';

export interface Place {
  projectId: string;
  document: string;
}

/** One person in one document, on a socket of their own. */
export interface Client {
  doc: Y.Doc;
  /** The numbers of the edits that it has made, in order. */
  edits: number[];
  /** How many of those the server has called saved. */
  acknowledged: number;
  isSynced(): boolean;
  afterEdit(): void;
  close(): void;
}

// Each stock client listens for the end of the process.
process.setMaxListeners(0);

/** The stock y-websocket client, which asks for each edit to be saved as the web app does. */
export function ourClient(user: TestUser, { projectId, document }: Place): Client {
  const doc = new Y.Doc();
  const url = `${user.url.replace('http', 'ws')}${ROOMS_PATH}`;
  const provider = new WebsocketProvider(url, `${projectId}/${MAIN_DRAFT}/${document}`, doc, {
    disableBc: true,
    WebSocketPolyfill: class extends WebSocket {
      constructor(address: string) {
        super(address, { headers: user.headers });
      }
    } as unknown as typeof globalThis.WebSocket,
  });
  const client: Client = {
    doc,
    edits: [],
    acknowledged: 0,
    isSynced: () => provider.synced,
    afterEdit() {
      if (provider.synced) provider.ws?.send(saveMessage(client.edits.length));
    },
    close() {
      provider.destroy();
      doc.destroy();
    },
  };
  provider.on('sync', client.afterEdit);
  provider.messageHandlers[RoomMessage.save] = (_, message) => {
    client.acknowledged = decoding.readVarUint(message);
  };
  return client;
}

export function hocuspocusClient(port: number, name: string): Client {
  const doc = new Y.Doc();
  const socket = new HocuspocusProviderWebsocket({
    url: `ws://127.0.0.1:${port}`,
    WebSocketPolyfill: WebSocket,
  });
  const provider = new HocuspocusProvider({ websocketProvider: socket, name, document: doc });
  provider.attach();
  return {
    doc,
    edits: [],
    acknowledged: 0,
    isSynced: () => provider.isSynced,
    afterEdit: () => undefined,
    close() {
      provider.destroy();
      socket.destroy();
      doc.destroy();
    },
  };
}
