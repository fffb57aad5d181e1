import { blankDevice, blankProject } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import { type Definition, formatFupla, type Item, type Page } from '@pcd/model/fupla';
import type { TestUser } from './test-user';

const HEATER: Definition = {
  id: 'test.heater',
  version: 1,
  family: 'Test',
  name: 'Heater',
  lamp: 'fault',
  summary: 'Opens the valve by the gain, for each step below the setpoint.',
  inputs: [
    { id: 'enable', label: 'En', type: 'bit' },
    { id: 'actual', label: 'Actual', type: 'integer' },
  ],
  outputs: [
    { id: 'valve', label: 'Y', type: 'integer' },
    { id: 'fault', label: 'Err', type: 'bit' },
  ],
  adjust: [
    { id: 'wanted', label: 'Setpoint', unit: '°C', decimals: 1, min: 0, max: 400, initial: 215 },
    { id: 'gain', label: 'Gain', min: 1, max: 10, initial: 2 },
    { id: 'mode', label: 'Mode', choices: ['Auto', 'Manual'], min: 0, max: 1, initial: 0 },
  ],
  variables: [
    { id: 'error', label: 'Deviation', unit: 'K', decimals: 1, type: 'integer', kept: 'running' },
  ],
  code: 'SUB wanted, actual, error\nMUL error, gain, valve\nADD valve, mode, valve\nSTL enable\nOUT fault',
};

const DOUBLE: Definition = {
  id: 'test.double',
  version: 1,
  family: 'Test',
  name: 'Double',
  summary: 'Twice a float.',
  inputs: [{ id: 'in', type: 'float' }],
  outputs: [{ id: 'out', type: 'float' }],
  code: 'FADD in, in, out',
};

const fbox = (id: string, type: string, x: number, y: number, more = {}): Item => ({
  id,
  kind: 'fbox',
  type,
  at: { x, y },
  ...more,
});
const read = (id: string, text: string, y: number): Item => ({
  id,
  kind: 'read',
  symbol: { text },
  at: { x: 16, y },
});
const write = (id: string, text: string, y: number): Item => ({
  id,
  kind: 'write',
  symbol: { text },
  at: { x: 44, y },
});
const wires = (...all: string[]) =>
  all.map((each) => each.split('>')).map(([from, to]) => ({ from: from!, to: to! }));

const PAGES: Page[] = [
  {
    id: 'air',
    name: 'Fan and heater',
    items: [
      ...[
        read('occupied', 'Occupied', 7),
        read('frost', 'Frost', 9),
        read('time', '450', 12),
        read('temp', 'Temp', 20),
      ],
      fbox('and', 'binary.and', 20, 4, { pins: { in2: 'inverted' } }),
      fbox('delay', 'timer.off-delay', 30, 4),
      fbox('heater', 'test.heater', 26, 15, { name: 'SupplyAir' }),
      ...[write('fan', 'Fan', 7), write('valve', 'Valve', 18)],
    ],
    wires: wires(
      ...[
        'occupied>and.in1',
        'frost>and.in2',
        'and.out>delay.in',
        'time>delay.delay',
        'delay.out>fan',
      ],
      ...['and.out>heater.enable', 'temp>heater.actual', 'heater.valve>valve'],
    ),
  },
  {
    id: 'flow',
    name: 'Air flow',
    items: [
      read('half', 'Half', 7),
      fbox('double', 'test.double', 26, 4),
      write('whole', 'Whole', 7),
    ],
    wires: wires('half>double.in', 'double.out>whole'),
  },
];

const SYMBOLS = [
  'Occupied I 0',
  'Frost I 1',
  'Fan O 32',
  'Temp R 100',
  'Valve R 101',
  'Half R 102',
  'Whole R 103',
];

/** A project of one Fupla file with two pages, as a backup in base64. */
export async function airHandler(pages = PAGES) {
  let ids = 0;
  const newId = () => `id${++ids}`;
  const text = formatFupla({
    blocks: [{ id: 'main', type: 'COB', name: 'Ventilation', scope: 'local', pages }],
    definitions: [HEATER, DOUBLE],
  });
  const device = {
    ...blankDevice('AirHandler', newId),
    files: [{ id: 'supply', name: 'Supply.fupla', linked: true, text }],
    symbols: SYMBOLS.map((row) => row.split(' ')).map(([name, type, value]) => ({
      id: newId(),
      fileId: 'supply',
      name: name!,
      type: type!,
      value: value!,
      firstTimeValue: ['Temp', 'Half'].includes(name!) ? '0' : '',
      scope: 'local' as const,
      comment: '',
    })),
  };
  const project = { ...blankProject('North wing', newId), devices: [device] };
  return Buffer.from(await packBackup({ project, addresses: new Map() })).toString('base64');
}

export async function uploadAirHandler(owner: TestUser) {
  const organisationId = await owner.organisationId();
  const { projectId } = await owner.api.backups.restoreProject.mutate({
    organisationId,
    zip: await airHandler(),
  });
  return projectId;
}
