import { addressValueSchema, controllerSchema, endedOverrideSchema } from '@pcd/link';
import { z } from 'zod';
import type { DataFolder } from '../disk/data-folder';

const FILE = 'overrides.json';

const activeSchema = z.object({
  id: z.string(),
  controller: controllerSchema,
  ...addressValueSchema.shape,
  before: z.int32(),
  isForced: z.boolean(),
  owner: z.string(),
});
export type Override = z.infer<typeof activeSchema>;

const storedOverridesSchema = z.object({
  format: z.literal(1),
  active: z.array(activeSchema),
  /** The newest, for a server that was out of reach when they ended. */
  ended: z.array(endedOverrideSchema.extend({ controllerId: z.string() })),
});
export type StoredOverrides = z.infer<typeof storedOverridesSchema>;

export interface OverrideStore {
  read(): StoredOverrides | undefined;
  write(overrides: StoredOverrides): void;
}

export function overridesIn(folder: DataFolder): OverrideStore {
  return {
    read: () => folder.read(FILE, storedOverridesSchema),
    write: (overrides) => folder.write(FILE, overrides),
  };
}
