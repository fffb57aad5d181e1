import { blankDevice, blankProject, symbolRowSchema } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import type { Page } from '@pcd/model/fupla';
import { formatGraftec } from '@pcd/model/graftec';
import { chart } from '../../../packages/runtime/test/graftec/draw';

const connector = (id: string, text: string, y: number) =>
  ({ id, kind: 'read', symbol: { text, symbolId: text }, at: { x: 12, y } }) as const;

const WARM: Page = {
  id: 'twarm',
  name: '',
  items: [
    connector('hot', 'Hot', 7),
    connector('lid', 'LidOpen', 9),
    { id: 'and', kind: 'fbox', type: 'binary.and', at: { x: 16, y: 4 }, pins: { in2: 'inverted' } },
    { id: 'end', kind: 'fbox', type: 'graftec.end', at: { x: 26, y: 4 } },
  ],
  wires: [
    { from: 'hot', to: 'and.in1' },
    { from: 'lid', to: 'and.in2' },
    { from: 'and.out', to: 'end.in' },
  ],
};

/** Fills and heats side by side, and then drains on a folded page. */
export const MIXER = chart(
  'idle > tstart > sfill > tfull > sfilled > tboth > sdrain > tempty > sclose > tagain > idle, tstart > sheat > twarm > sheated > tboth',
  {
    idle: { name: 'Idle', comment: 'Waits for an order' },
    tstart: { name: 'Ordered', il: 'STH  Start\nANL  LidOpen   ;Not with an open lid' },
    sfill: { name: 'Fill', scope: 'public', il: 'SET  Inlet\nINC  Batches' },
    tfull: { il: 'STH  Full' },
    sfilled: { il: 'RES  Inlet' },
    sheat: { name: 'Heat', il: 'SET  Heater' },
    twarm: { name: 'Warm', fupla: WARM },
    sheated: { il: 'RES  Heater' },
    sdrain: { name: 'Drain', pageId: 'emptying', il: 'SET  Outlet' },
    tempty: { pageId: 'emptying', il: 'STL  Full' },
    sclose: { pageId: 'emptying', il: 'RES  Outlet' },
    tagain: { il: 'STL  Start' },
  },
  { name: 'Mixing', pages: [{ id: 'emptying', name: 'Emptying' }] },
);

const SYMBOLS =
  'Start I 0, LidOpen I 1, Full I 2, Hot I 3, Inlet O 32, Heater O 33, Outlet O 34, Batches R';

/** A project of the device `mixer` with the Graftec file `charts`, as a backup in base64. */
export async function mixer(files: Record<string, string> = {}, mixing = MIXER) {
  let ids = 0;
  const newId = () => `id${++ids}`;
  const text = formatGraftec({ charts: [mixing], definitions: [] });
  const device = {
    ...blankDevice('Mixer', newId),
    id: 'mixer',
    files: [
      { id: 'charts', name: 'Mixing.graftec', linked: true, text },
      ...Object.entries(files).map(([name, text]) => ({
        id: name.replace('.', '-'),
        name,
        linked: name.endsWith('.src'),
        text,
      })),
    ],
    symbols: SYMBOLS.split(', ')
      .map((row) => row.split(' '))
      .map(([name, type, value]) =>
        symbolRowSchema.parse({ id: name, fileId: 'charts', name, type, value }),
      ),
  };
  const project = { ...blankProject('Dairy', newId), devices: [device] };
  return Buffer.from(await packBackup({ project, addresses: new Map() })).toString('base64');
}
