import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { commands, handle } from '../src';
import { connect, memory, type Weather } from './station';
import { toHex } from './vectors';

const hasWireshark = !spawnSync('tshark', ['--version']).error;
const FIELDS = [
  ...['sbus.destination', 'sbus.cmd', 'sbus.rcount', 'sbus.addr_RTC', 'sbus.addr_IOF'],
  ...['sbus.data_rtc', 'sbus.rtc.date', 'sbus.rtc.time', 'sbus.nakcode'],
  ...['sbus.crc.status', '_ws.expert', '_ws.malformed'],
];

/** From a file, so that nothing listens on any network. */
function dissect(datagrams: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-tshark-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const run = (program: string, args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  writeFileSync(join(folder, 'dump.txt'), datagrams.join('\n'));
  run('text2pcap', ['-D', '-u', '40000,5050', 'dump.txt', 'dump.pcapng']);
  const fields = FIELDS.flatMap((field) => ['-e', field]);
  const lines = run('tshark', ['-n', '-r', 'dump.pcapng', '-T', 'fields', ...fields]).split('\n');
  return lines.slice(0, -1).map((line) => {
    const cells = line.split('\t').map((cell, at) => [FIELDS[at]!.replace('sbus.', ''), cell]);
    return Object.fromEntries(cells.filter(([, cell]) => cell));
  });
}

// `.ci/run` installs Wireshark, and sets this so that the test cannot be skipped.
it.runIf(hasWireshark || process.env['PCD_TEST_TOOLS'])('Wireshark reads our traffic', async () => {
  const datagrams: string[] = [];
  const noting =
    (direction: string): Weather =>
    (datagram) => {
      datagrams.push(`${direction}\n000000 ${toHex(datagram).replace(/../g, '$& ')}\n`);
      return [[0, datagram]];
    };
  const clock = {
    week: 7,
    weekday: 5,
    year: 3,
    month: 2,
    day: 14,
    hour: 10,
    minute: 6,
    second: 58,
  };
  const orders = [commands.run.connectedCpu, commands.stop.connectedCpu];
  const { master } = connect(
    [
      ...memory().handlers,
      handle(commands.readClock, () => clock),
      handle(commands.writeClock, () => undefined),
      ...[...orders, commands.restart.cold.allCpus].map((order) => handle(order, () => undefined)),
    ],
    { requests: noting('I'), answers: noting('O') },
  );
  await master.write('R', 100, [12345, -1]);
  await master.read('R', 100, 3);
  await master.write('F', 300, [1, 0, 1]);
  await master.read('F', 300, 9);
  await master.writeClock(await master.readClock());
  await master.stop();
  await master.restart('cold');
  await master.run();
  await expect(master.read('R', 5000, 1)).rejects.toThrow('refused');

  const ack = { nakcode: '0x0000' };
  const time = { 'rtc.date': '0x030214', 'rtc.time': '0x100658' };
  const packets = dissect(datagrams);
  expect(packets).toMatchObject([
    ...[{ destination: '10', cmd: '0x0e', addr_RTC: '100', data_rtc: '12345,4294967295' }, ack],
    ...[{ cmd: '0x06', rcount: '3', addr_RTC: '100' }, { data_rtc: '12345,4294967295,102' }],
    ...[{ cmd: '0x0b', addr_IOF: '300' }, ack],
    ...[{ cmd: '0x02', rcount: '9', addr_IOF: '300' }, {}],
    ...[{ cmd: '0x04' }, time, { cmd: '0x0c', ...time }, ack],
    ...[{ cmd: '0x43' }, ack, { cmd: '0x39' }, ack, { cmd: '0x2f' }, ack],
    ...[{ cmd: '0x06', addr_RTC: '5000' }, { nakcode: '0x0001' }],
  ]);
  expect(packets.filter((packet) => packet['crc.status'] !== '1')).toEqual([]);
  expect(packets.slice(0, -1).filter((packet) => packet['_ws.expert'])).toEqual([]);
  expect(packets.filter((packet) => packet['_ws.malformed'])).toEqual([]);
});
