import { z } from 'zod';

/**
 * The dynamic addresses that a device has ever been given. Builds only add to it, so an address
 * stays put and a freed one rests.
 */
export const addressTableSchema = z.strictObject({
  format: z.literal(1),
  entries: z.array(
    z.strictObject({
      /** Names the symbol among all of the device's; the linker decides its form. */
      key: z.string().min(1),
      type: z.string().min(1),
      address: z.int().nonnegative(),
      size: z.int().positive(),
    }),
  ),
});
export type AddressTable = z.infer<typeof addressTableSchema>;

export function emptyAddressTable(): AddressTable {
  return { format: 1, entries: [] };
}
