import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CLOSE_BAD_MESSAGE,
  CLOSE_TOO_LARGE,
  MAX_ROOM_MESSAGE_BYTES,
  RoomMessage,
  roomMessage,
  sharedText,
} from '@pcd/model/documents';
import * as encoding from 'lib0/encoding';
import { describe, expect, it } from 'vitest';
import type { WebSocket } from 'ws';
import * as Y from 'yjs';
import { storedText, updateMessage } from './stored-documents';
import { startTestSite } from './test-site';

const MB = 1024 * 1024;
const SOON = { timeout: 20_000 };

const { sql, owner } = await startTestSite();
const engineer = await owner.colleague();
const viewer = await owner.colleague('Viewer 1', 'viewer');

/** Someone is in a room with a colleague, who is to notice nothing. */
async function share(user = engineer) {
  const { projectId } = await owner.openParking();
  const [sender, colleague] = await Promise.all([user.edit(projectId), owner.edit(projectId)]);
  const before = colleague.text.toString();
  const colleagueSocket = colleague.provider.ws;
  const socket = sender.provider.ws as unknown as WebSocket;
  const closeCode = once(socket, 'close').then(([code]) => code);
  void closeCode.then(sender.close);

  async function expectNoHarm(text = before) {
    colleague.text.insert(0, ';');
    await colleague.saved();
    expect(colleague.provider.ws).toBe(colleagueSocket);
    // Not `toBe`, which would print megabytes.
    expect(colleague.text.toString() === `;${text}`).toBe(true);
    expect((await storedText(sql, projectId)) === `;${text}`).toBe(true);
  }
  return { projectId, sender, socket, closeCode, colleague, before, expectNoHarm };
}

function textUpdate(text: string) {
  const doc = new Y.Doc();
  sharedText(doc).insert(0, text);
  return Y.encodeStateAsUpdate(doc);
}

function presenceMessage(...entries: [client: number, clock: number, state: string][]) {
  const update = encoding.encode((to) => {
    encoding.writeVarUint(to, entries.length);
    for (const [client, clock, state] of entries) {
      encoding.writeVarUint(to, client);
      encoding.writeVarUint(to, clock);
      encoding.writeVarString(to, state);
    }
  });
  return roomMessage(RoomMessage.awareness, (to) => encoding.writeVarUint8Array(to, update));
}

describe('a viewer with the stock client', () => {
  it('follows edits and is seen, also after coming back to a text with deletions', async () => {
    const { sender, colleague } = await share(viewer);
    colleague.text.delete(0, 1);
    sender.provider.awareness.setLocalStateField('name', 'Viewer 1');
    await expect.poll(() => sender.text.toString()).toMatch(/^A car park/);
    await expect
      .poll(() => colleague.provider.awareness.getStates().get(sender.doc.clientID))
      .toEqual({ name: 'Viewer 1' });

    sender.provider.ws!.send(updateMessage(Y.encodeStateAsUpdate(sender.doc)));
    await sender.saved();
  });

  it.each<[string, (text: Y.Text) => void]>([
    ['an insertion', (text) => text.insert(0, 'mine')],
    ['a deletion', (text) => text.delete(1, 5)],
  ])('has %s refused, and is never told that it is saved', async (_, edit) => {
    const { sender, colleague, expectNoHarm } = await share(viewer);
    const denied = new Promise((resolve) => (sender.provider.messageHandlers[2] = resolve));
    edit(sender.text);
    const saved = sender.saved();
    await denied;
    await expectNoHarm();
    colleague.text.insert(0, '<later>');
    await expect.poll(() => sender.text.toString()).toContain('<later>');
    expect(await Promise.race([saved, sleep(200, 'waiting')])).toBe('waiting');
  });
});

// One author (7) from clock 0; then each part, and the deletions. 4 is a text, 0x84 one after another.
const X = [4, 1, 4, ...Buffer.from('text'), 1, 88];
it.each([
  ['an update that is cut short', updateMessage(textUpdate('stray').slice(0, -1))],
  ['a message that is cut short', updateMessage(textUpdate('stray')).slice(0, -1)],
  ['an unknown message', Uint8Array.of(77)],
  [
    'a part that follows itself',
    updateMessage(Uint8Array.of(1, 2, 7, 0, ...X, 0x84, 7, 1, 1, 89, 0)),
  ],
  ['the same, to come out later', updateMessage(Uint8Array.of(1, 1, 7, 5, 0x84, 7, 9, 1, 89, 0))],
  ['an empty part', updateMessage(Uint8Array.of(1, 2, 7, 0, ...X, 0x84, 7, 0, 0, 0))],
  ['an empty deletion', updateMessage(Uint8Array.of(1, 1, 7, 0, ...X, 1, 9, 1, 0, 0))],
  ['presence that is no JSON', presenceMessage([1, 1, '{}'], [2, 1, '{'])],
])('sends away the sender of %s, and no one else', async (_, message) => {
  const { socket, closeCode, expectNoHarm } = await share();
  socket.send(message);
  expect(await closeCode).toBe(CLOSE_BAD_MESSAGE);
  await expectNoHarm();
});

it('loads the document again after an update that fails halfway', async () => {
  const { projectId, socket, closeCode, colleague, before } = await share();
  socket.send(updateMessage(Uint8Array.of(1, 1, 7, 0, 0, 1, 0)));
  // Author 8 is sound. Author 7 has a text where the update before had a deleted part.
  socket.send(
    updateMessage(Uint8Array.of(2, 1, 8, 0, ...X, 1, 7, 0, ...X.slice(0, -2), 2, 88, 89, 0)),
  );
  expect(await closeCode).toBe(CLOSE_BAD_MESSAGE);

  colleague.text.insert(0, ';');
  await expect.poll(() => storedText(sql, projectId), SOON).toBe(`;${before}`);
  expect(colleague.text.toString()).toBe(`;${before}`);
});

it('refuses an oversized message', async () => {
  const { socket, closeCode, expectNoHarm } = await share();
  socket.send(new Uint8Array(MAX_ROOM_MESSAGE_BYTES + 1));
  expect(await closeCode).toBe(CLOSE_TOO_LARGE);
  await expectNoHarm();
});

it('refuses the edit that would make a document too large', async () => {
  const { sender, closeCode, before, expectNoHarm } = await share();
  const half = 'x'.repeat(16 * MB);
  sender.text.insert(0, half);
  await sender.saved();
  sender.text.insert(0, half);
  expect(await closeCode).toBe(CLOSE_TOO_LARGE);
  await expectNoHarm(half + before);
});

it("passes on no presence that is another's, too much, or would break an editor", async () => {
  const { sender, socket, colleague, expectNoHarm } = await share();
  const { awareness } = colleague.provider;
  awareness.setLocalState({ name: 'Engineer 1' });
  await colleague.saved();

  socket.send(presenceMessage([awareness.clientID, 1000, '{"name":"Another"}']));
  socket.send(presenceMessage([1, 1, JSON.stringify({ name: 'x'.repeat(MB) })]));
  socket.send(presenceMessage([2, 1, '{"selection":{"anchor":{},"head":{}}}'], [3, 1, '"text"']));
  for (let client = 100; client < 200; client++) socket.send(presenceMessage([client, 1, '{}']));
  await sender.saved();
  await expectNoHarm();

  const others = [...awareness.getStates().keys()].filter((client) => client < 200);
  expect(others).toEqual([100, 101, 102, 103, 104, 105, 106]);
  expect(awareness.getLocalState()).toEqual({ name: 'Engineer 1' });
});

it('cuts off a reader who does not keep up, who then catches up', async () => {
  const { projectId } = await owner.openParking();
  const [reader, writer] = await Promise.all([engineer.edit(projectId), owner.edit(projectId)]);
  const socket = reader.provider.ws as unknown as WebSocket;
  socket.pause();
  for (let round = 0; round < 24; round++) {
    writer.text.insert(0, 'x'.repeat(MB));
    writer.text.delete(0, MB);
    await writer.saved();
  }
  writer.text.insert(0, '<last>');
  await writer.saved();

  const closed = once(socket, 'close');
  socket.resume();
  expect((await closed)[0]).toBe(1006);
  await expect.poll(() => reader.text.toString().slice(0, 7), SOON).toBe('<last>;');
});
