import { survey } from '@pcd/sbus';
import type { Outcome } from '../outcome';
import { type LineOptions, withMaster } from '../with-master';

export async function info(target: string, options: LineOptions): Promise<Outcome> {
  const found = await withMaster(target, options, survey);
  const { type, firmware, status, clock, program, product } = found;
  const facts: [string, string | null][] = [
    ['Type', product ? `${product.name} (${type})` : type],
    ['Firmware', product?.firmware || firmware],
    ['Serial number', product?.serialNumber ?? null],
    ['Status', status],
    ['Clock', clock],
    ...Object.entries(program ?? { Program: null }),
  ];
  const width = Math.max(...facts.map(([name]) => name.length));
  // A controller's text must not steer the terminal.
  const lines = facts.map(([name, value]) =>
    `${name.padEnd(width)}  ${value ?? 'not told'}`.replace(/\p{Cc}/gu, ' '),
  );
  return { ok: true, text: lines.join('\n'), json: found };
}
