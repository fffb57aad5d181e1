import type { GoodBuild } from '@pcd/compiler';
import { statements } from '@pcd/compiler/image';
import { addressSchema, formatAddress, isMedium } from '@pcd/model';
import { z } from 'zod';

export const watchableSchema = z.array(
  z.object({ name: z.string().nullable(), address: addressSchema, comment: z.string() }),
);
export type Watchable = z.infer<typeof watchableSchema>;

/** Every named value of a build, and the inputs and outputs that it uses by address alone. */
export function watchableValues({ symbols, image }: GoodBuild): Watchable {
  const values: Watchable = symbols.flatMap(({ name, type: medium, address, size, comment }) =>
    isMedium(medium)
      ? Array.from({ length: size }, (_, offset) => ({
          name: offset === 0 ? name : `${name}+${offset}`,
          address: { medium, number: address + offset },
          comment,
        }))
      : [],
  );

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
