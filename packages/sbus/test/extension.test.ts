import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { commands, debugHandlers, extensionHandlers, handle, MAX_IMAGE_BYTES } from '../src';
import * as extension from '../src/commands/extension';
import { connect, STATION, type Weather } from './station';
import { toHex } from './vectors';

afterEach(() => void vi.useRealTimers());

const image = Uint8Array.from({ length: 5000 }, (_, index) => index % 251);

function virtualPcd(rejection: string | null = null) {
  const loaded: Uint8Array[] = [];
  const handlers = extensionHandlers({
    programState: () => ({ cycles: 258, buildId: 'ab', haltReason: null }),
    setInput: () => undefined,
    load(bytes) {
      if (!rejection) loaded.push(bytes);
      return { rejection };
    },
  });
  return { loaded, handlers };
}

it('is not sent to a controller of another type', async () => {
  const identity = { type: 'D2M48', firmware: '020', spare: 0 };
  const { master, sent } = connect([handle(commands.readIdentity, () => identity)]);
  await expect(master.extension()).rejects.toThrow('this controller is a D2M48');
  expect(sent.map((datagram) => datagram[10])).toEqual([0x20]);
});

it('has the bytes that the documentation gives', async () => {
  const answers: string[] = [];
  const { master, sent } = connect(virtualPcd().handlers, {
    answers: (answer) => (answers.push(toHex(answer.subarray(9, -2))), [[0, answer]]),
  });
  vi.spyOn(Math, 'random').mockReturnValueOnce(0.5);
  const ours = await master.extension();
  await ours.readProgramState();
  await ours.setInput(258, true);
  await ours.download(new TextEncoder().encode('123456789'));
  const requests = sent.map((datagram) => toHex(datagram.subarray(10, -2)));
  expect(requests.map((request, index) => [request, answers[index]])).toEqual([
    ['20', '565043445330303300'],
    ['e700', '00000102000261620000'],
    ['e701010201', '0000'],
    ['e7108000000000000009cbf43926', '0000'],
    ['e71180000000000000000009313233343536373839', '0000'],
    ['e71280000000', '0000'],
  ]);
});

it('loads an image once and whole, or not at all, whatever is lost, late or repeated', async () => {
  vi.useFakeTimers();
  const delays = fc.infiniteStream(fc.array(fc.nat(400), { maxLength: 3 }));
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(delays, async (stream) => {
      const weather: Weather = (datagram) =>
        stream.next().value.map((delayMs: number) => [delayMs, datagram]);
      const { loaded, handlers } = virtualPcd();
      const { master } = connect(handlers, { requests: weather, answers: weather });
      const download = master.extension().then((ours) => ours.download(image));
      const [outcome] = await Promise.allSettled([download, vi.runAllTimersAsync()]);
      outcomes.add(outcome.status);
      if (outcome.status === 'rejected') expect(outcome.reason.name).toBe('NoAnswerError');
      if (outcome.status === 'fulfilled' || loaded.length > 0) expect(loaded).toEqual([image]);
    }),
    { seed: 5050, numRuns: 200 },
  );
  expect(outcomes).toEqual(new Set(['fulfilled', 'rejected']));
});

it('loads nothing with a gap, a missing end or a wrong checksum', async () => {
  const { loaded, handlers } = virtualPcd();
  const { line } = connect(handlers);
  const transfer = 1;
  const send = (offset: number) =>
    line.exchange(STATION, extension.continueDownload, {
      transfer,
      offset,
      bytes: Uint8Array.of(7),
    });
  const commit = () => line.exchange(STATION, extension.commitDownload, { transfer });

  await line.exchange(STATION, extension.beginDownload, { transfer, size: 2, checksum: 99 });
  await expect(send(1)).rejects.toThrow('refused');
  await send(0);
  await expect(commit()).rejects.toThrow('refused');
  await send(1);
  await expect(send(2)).rejects.toThrow('refused');
  expect(await commit()).toEqual({ rejection: 'The new one was damaged on its way.' });
  expect(loaded).toEqual([]);
});

it('lets a later download take over from an unfinished one', async () => {
  const { loaded, handlers } = virtualPcd();
  const ours = await connect(handlers).master.extension();
  const [first, second] = await Promise.allSettled([
    ours.download(image.toReversed()),
    ours.download(image),
  ]);
  expect([first.status, second.status]).toEqual(['rejected', 'fulfilled']);
  expect(loaded).toEqual([image]);
});

it('passes on why an image was rejected', async () => {
  const ours = await connect(virtualPcd('It is too new.').handlers).master.extension();
  await expect(ours.download(image)).rejects.toThrow('keeps its old program. It is too new.');
});

it('refuses an image that is too large, on both sides', async () => {
  const { master, line } = connect(virtualPcd().handlers);
  const size = MAX_IMAGE_BYTES + 1;
  const ours = await master.extension();
  await expect(ours.download(new Uint8Array(size))).rejects.toThrow('at most 40 MB');
  await expect(
    line.exchange(STATION, extension.beginDownload, { transfer: 1, size, checksum: 0 }),
  ).rejects.toThrow('refused');
});

it('takes one step for a list of lines, even if every telegram arrives twice', async () => {
  vi.useFakeTimers();
  const runTo = vi.fn();
  const handlers = debugHandlers({ nextLine: () => null, runTo, step: () => undefined });
  const { master, sent } = connect([...virtualPcd().handlers, ...handlers], {
    requests: (datagram) => [
      [0, datagram],
      [0, datagram],
    ],
  });
  const lines = Array.from({ length: 257 }, (_, index) => 2 * index);
  const done = master.extension().then(async (ours) => {
    await ours.runTo(lines);
    await ours.step('over');
    return ours.readNextLine();
  });
  await vi.runAllTimersAsync();
  expect(await done).toBeNull();
  expect(runTo.mock.calls).toEqual([[lines]]);
  expect(sent.slice(2).map((datagram) => toHex(datagram.subarray(10, -2)))).toEqual([
    'e72101000000000100000200',
    expect.stringMatching(/^e722[\da-f]{8}$/),
    'e72301',
    'e720',
  ]);
});
