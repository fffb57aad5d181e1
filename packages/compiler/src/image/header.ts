import { LAST_ADDRESS, MEDIA } from '@pcd/model';
import { z } from 'zod';
import { MAX_PROGRAM_LINES } from './code';
import { ImageError } from './image-error';

export const MAX_TEXT_LENGTH = 3072;
export const MAX_DB_LENGTH = 16383;
export const MAX_DBX_LENGTH = 65535;

const upTo = (highest: number) => z.int().min(0).max(highest);
const pieces = (longest: number) => z.array(z.tuple([upTo(8191), upTo(longest)]));

const headerSchema = z.strictObject({
  name: z.string().max(255),
  buildIdRegister: upTo(LAST_ADDRESS.R),
  controller: z.strictObject({
    type: z.string().max(40),
    last: z.strictObject({
      I: upTo(LAST_ADDRESS.I),
      O: upTo(LAST_ADDRESS.O),
      F: upTo(LAST_ADDRESS.F),
      R: upTo(LAST_ADDRESS.R),
      T: upTo(LAST_ADDRESS.T),
      C: upTo(LAST_ADDRESS.C),
      TEXT: upTo(8191),
      DB: upTo(8191),
      SEMA: upTo(99),
      COB: upTo(31),
      XOB: upTo(63),
      PB: upTo(999),
      FB: upTo(1999),
      SB: upTo(95),
      ST: upTo(5999),
      TR: upTo(5999),
    }),
    callDepth: upTo(31),
    lastIndex: upTo(65535),
  }),
  options: z.strictObject({
    lastTimer: upTo(LAST_ADDRESS.T),
    timeBaseMs: z.int().min(10).max(10_000),
    volatileFlags: upTo(LAST_ADDRESS.F + 1),
  }),
  lines: upTo(MAX_PROGRAM_LINES),
  /** Each is a number and a length. */
  texts: pieces(MAX_TEXT_LENGTH),
  dbs: pieces(MAX_DB_LENGTH),
  dbxs: pieces(MAX_DBX_LENGTH),
  firstTimeValues: z.array(z.tuple([z.enum(MEDIA), upTo(LAST_ADDRESS.R), z.int32()])),
});

/** The part of an encoded image that is JSON. */
export type Header = z.infer<typeof headerSchema>;

export function readHeader(bytes: Uint8Array): Header {
  const json = parseJson(bytes);
  const { error } = headerSchema.safeParse(json);
  if (error) throw new ImageError(`its header has a wrong "${error.issues[0]?.path.join('.')}"`);
  // The schema's copy has its keys in another order, and would be encoded under another build id.
  const header = json as Header;
  const { last } = header.controller;
  const numbers = [...header.texts, ...header.dbs].map(([number]) => number);
  if (new Set(numbers).size < numbers.length) throw new ImageError('a text or DB exists twice');
  const fits =
    header.buildIdRegister <= last.R &&
    header.options.lastTimer <= last.T &&
    header.options.volatileFlags <= last.F + 1 &&
    header.texts.every(([number]) => number <= last.TEXT) &&
    header.dbs.every(([number]) => number <= last.DB) &&
    header.firstTimeValues.every(
      ([medium, address, value]) => address <= last[medium] && holds(medium, value),
    );
  if (!fits) throw new ImageError("its header passes the controller's limits");
  return header;
}

/** Whether an address of the medium can have the value. */
export function holds(medium: string, value: number): boolean {
  return medium === 'R' || (value >= 0 && (medium === 'T' || medium === 'C' || value <= 1));
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new ImageError('its header is not JSON');
  }
}
