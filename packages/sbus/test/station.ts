import {
  commands,
  type DatagramTransport,
  EtherLine,
  handle,
  type Handler,
  Master,
  Refusal,
  Slave,
} from '../src';

export const STATION = 10;

/** What a network does with one datagram: each copy that arrives, and after how many ms. */
export type Weather = (datagram: Uint8Array) => [delayMs: number, datagram: Uint8Array][];

const fair: Weather = (datagram) => [[0, datagram]];

/** A master and a slave, joined in memory. */
export function connect(handlers: Handler[], { requests = fair, answers = fair } = {}) {
  const slave = new Slave(STATION, handlers);
  const sent: Uint8Array[] = [];
  let toMaster: (datagram: Uint8Array) => void;

  function carry(weather: Weather, datagram: Uint8Array, deliver: typeof toMaster) {
    for (const [delayMs, copy] of weather(datagram)) {
      if (delayMs > 0) setTimeout(() => deliver(copy), delayMs);
      else queueMicrotask(() => deliver(copy));
    }
  }

  const transport: DatagramTransport = {
    onDatagram: (listener) => (toMaster = listener),
    send(datagram) {
      sent.push(datagram);
      carry(requests, datagram, (request) => {
        const answer = slave.answerDatagram(request);
        if (answer) carry(answers, answer, toMaster);
      });
    },
  };
  const line = new EtherLine(transport);
  return { line, master: new Master(line, STATION), slave, sent };
}

/** Registers and flags that start out as their own address, and as 1 at every third. */
export function memory({ size = 1000, lacking = [] as number[] } = {}) {
  const R = Array.from({ length: size }, (_, address) => address);
  const F = R.map((address): number => (address % 3 === 0 ? 1 : 0));

  function check(address: number, count: number) {
    const isLacking = lacking.some((number) => number >= address && number < address + count);
    if (isLacking || address + count > size) throw new Refusal();
  }

  const handlers = (['R', 'F'] as const).flatMap((medium) => [
    handle(commands.readMedium[medium], ({ address, count }) => {
      check(address, count);
      return { R, F }[medium].slice(address, address + count);
    }),
    handle(commands.writeMedium[medium], ({ address, values }) => {
      check(address, values.length);
      ({ R, F })[medium].splice(address, values.length, ...values);
    }),
  ]);
  return { R, F, handlers };
}
