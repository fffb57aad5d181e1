import type { GoodBuild } from '@pcd/compiler';
import { statements } from '@pcd/compiler/image';
import { formatAddress, valuesOfSymbols, watchableValueSchema } from '@pcd/model';
import { z } from 'zod';

export const watchableSchema = z.array(watchableValueSchema);
export type Watchable = z.infer<typeof watchableSchema>;

/** Every named value of a build, and the inputs and outputs that it uses by address alone. */
export function watchableValues({ symbols, image }: GoodBuild): Watchable {
  const values = valuesOfSymbols(symbols);
  const listed = new Set(values.map(({ address }) => formatAddress(address)));
  for (const { operands, instruction } of statements(image.code)) {
    // The I and O lines of a Graftec element are its links.
    if (instruction.more === 'links') continue;
    for (const { type: medium, value: number } of operands) {
      if ((medium !== 'I' && medium !== 'O') || listed.has(formatAddress({ medium, number })))
        continue;
      listed.add(formatAddress({ medium, number }));
      values.push({ name: null, address: { medium, number }, comment: '' });
    }
  }
  return values;
}
