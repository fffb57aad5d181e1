import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  type Contents,
  contentsOf,
  hashSchema,
  type Outline,
  outlineOf,
  outlineSchema,
} from '@pcd/history';
import { type AddressTable, addressTableSchema, InputError } from '@pcd/model';
import { z } from 'zod';

/** Names a state of a project for good: a version, or the outcome of a merge that is not yet made. */
export const stateKeySchema = z.object({ outlineHash: hashSchema, addressesHash: hashSchema });
export type StateKey = z.infer<typeof stateKeySchema>;

export function keyOf({ outlineHash, addressesHash }: StateKey): StateKey {
  return { outlineHash, addressesHash };
}

export interface ProjectState {
  contents: Contents;
  /** By device id. */
  addresses: Map<string, AddressTable>;
}

/** In gzip, by their hashes. They pass between threads without any work on the event loop. */
export type PackedTexts = Map<string, Uint8Array>;

export interface PackedState extends StateKey {
  outline: Outline;
  texts: PackedTexts;
}

const addressesSchema = z.record(z.string(), addressTableSchema);

/** Leaves out the texts that are `known`. */
export function pack(
  { contents, addresses }: ProjectState,
  known?: ReadonlySet<string>,
): PackedState {
  const texts: PackedTexts = new Map();
  function keep(text: string): string {
    const hash = createHash('sha256').update(text).digest('hex');
    if (!known?.has(hash)) texts.set(hash, gzipSync(text));
    return hash;
  }
  const outline = outlineOf(contents, keep);
  const tables = [...addresses].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    outline,
    outlineHash: keep(JSON.stringify(outline)),
    addressesHash: keep(JSON.stringify(addressesSchema.parse(Object.fromEntries(tables)))),
    texts,
  };
}

export function unpack({ outline, addressesHash, texts }: PackedState): ProjectState {
  const textOf = (hash: string): string => unpackText(texts.get(hash));
  const tables = addressesSchema.parse(JSON.parse(textOf(addressesHash)));
  return { contents: contentsOf(outline, textOf), addresses: new Map(Object.entries(tables)) };
}

export function unpackText(data: Uint8Array | undefined): string {
  if (!data) throw missingVersion();
  return gunzipSync(data).toString();
}

export function parseOutline(text: string): Outline {
  return outlineSchema.parse(JSON.parse(text));
}

export function missingVersion(): InputError {
  return new InputError('This project has no such version.');
}
