import { formatTarget } from '@pcd/sbus';
import type { Listing } from '../site/listing';
import { dataFolderOf, type Options, settingsOf } from './options';

export function check(options: Options): void {
  const { hostsVirtual, entries } = settingsOf(options, dataFolderOf(options));
  console.log(`It may ${hostsVirtual ? 'host' : 'not host'} virtual PCDs.`);
  if (entries.length === 0) console.log('It may reach no other controller.');
  for (const { listing, name, mayWrite } of entries) {
    const access = mayWrite ? 'read and write' : 'only read';
    console.log(`It may ${access} ${span(listing)}${name ? ` (${name})` : ''}.`);
  }
}

/** As it was understood, with the defaults filled in. */
function span({ channels, first, last }: Listing): string {
  const ends = [
    ...channels.slice(0, 1).map((channel) => formatTarget({ ...channel, station: first })),
    ...channels.slice(-1).map((channel) => formatTarget({ ...channel, station: last })),
  ];
  return [...new Set(ends)].join(' to ');
}
