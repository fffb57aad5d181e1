import { z } from 'zod';
import { idSchema } from '../names';
import { definitionSchema, macroSchema, memberIdSchema, vendorLineSchema } from './definition';

/** A page's width and height, in steps of the grid. */
export const PAGE_SIZE = 1000;

/** These ids become part of names in IL, which knows no letter case. */
export const diagramIdSchema = z
  .string()
  .regex(/^[a-z\d]{1,24}$/, 'Use 1 to 24 small letters or digits');

const coordinate = z.int().min(0).max(PAGE_SIZE);
const pointSchema = z.strictObject({ x: coordinate, y: coordinate });
export type Point = z.infer<typeof pointSchema>;

/** A symbol, address or constant as IL writes it. The id follows a row through its renames. */
export const referenceSchema = z.strictObject({
  text: z.string().max(500),
  symbolId: idSchema.optional(),
});
export type Reference = z.infer<typeof referenceSchema>;

const placed = { id: diagramIdSchema, at: pointSchema };

const pinModeSchema = z.enum(['inverted', 'rising', 'falling']);
export type PinMode = z.infer<typeof pinModeSchema>;

const fboxSchema = z.strictObject({
  ...placed,
  kind: z.literal('fbox'),
  type: definitionSchema.shape.id,
  version: z.int().positive().optional(),
  /** The id that it had before it was cut and pasted, which its addresses still go by. */
  formerId: diagramIdSchema.optional(),
  /** How often the stretchable rows repeat. */
  size: z.int().min(0).max(64).optional(),
  /** The group of the symbols of its adjust parameters. */
  name: z.string().max(200).optional(),
  pins: z.record(memberIdSchema, pinModeSchema).optional(),
  /** Adjust parameters that have been set, and those with a fixed register. */
  values: z.record(memberIdSchema, z.int32()).optional(),
  addresses: z.record(memberIdSchema, z.int().nonnegative()).optional(),
  /** What stands in its fields, and the symbols that hold adjust parameters. */
  operands: z.record(memberIdSchema, referenceSchema).optional(),
  /** Of an unknown FBox. */
  vendor: z
    .strictObject({
      /** The name of the FBox that it belongs to, such as a channel. */
      reference: z.string().max(500).optional(),
      /** Those of its lines in PG5's file that its definition does not have, by their place. */
      lines: z.record(z.string().regex(/^\d{1,4}$/), vendorLineSchema),
    })
    .optional(),
  /** It was imported for this macro, whose behaviour is only inferred from its name and pins. */
  inferred: z.strictObject({ macro: macroSchema, checked: z.boolean().optional() }).optional(),
});
/** `at` is its top left corner. */
export type FBox = z.infer<typeof fboxSchema>;

const connectorSchema = z.strictObject({
  ...placed,
  kind: z.enum(['read', 'write']),
  symbol: referenceSchema,
});
/** `at` is its pin, from which it grows away with the length of its text. */
export type Connector = z.infer<typeof connectorSchema>;

const commentSchema = z.strictObject({
  ...placed,
  kind: z.literal('comment'),
  text: z.string().max(10_000),
});
export type Comment = z.infer<typeof commentSchema>;

const itemSchema = z.discriminatedUnion('kind', [fboxSchema, connectorSchema, commentSchema]);
export type Item = z.infer<typeof itemSchema>;

/** `ITEM.PIN`, or just the item for a connector. */
const endSchema = z.string().regex(/^[a-z\d]{1,24}(\.\w{1,40})?$/);

const wireSchema = z.strictObject({
  from: endSchema,
  /** Also the wire's identity, as an input takes only one. */
  to: endSchema,
  /** Points that the engineer has laid it through. */
  via: z.array(pointSchema).max(50).optional(),
  /** How its value is shown online. */
  probe: z.enum(['decimal', 'hex', 'binary']).optional(),
});
export type Wire = z.infer<typeof wireSchema>;

export const pageSchema = z.strictObject({
  id: diagramIdSchema,
  name: z.string().max(200).default(''),
  comment: z.string().max(10_000).optional(),
  disabled: z.boolean().optional(),
  /** As in PG5, an FBox waits until its sources have had their turn, and reads connectors anew. */
  runsAsInPg5: z.boolean().optional(),
  /** The page runs only while this bit is 1. */
  condition: referenceSchema.optional(),
  items: z.array(itemSchema).max(5000).default([]),
  wires: z.array(wireSchema).max(20_000).default([]),
});
export type Page = z.infer<typeof pageSchema>;

export function endOf(itemId: string, pinId?: string): string {
  return pinId ? `${itemId}.${pinId}` : itemId;
}

export function itemIdOf(end: string): string {
  const dot = end.indexOf('.');
  return dot < 0 ? end : end.slice(0, dot);
}

/** The same through a cut and paste. */
export function lastingIdOf(item: Item): string {
  return (item.kind === 'fbox' && item.formerId) || item.id;
}

export function isConnector(item: Item): item is Connector {
  return item.kind === 'read' || item.kind === 'write';
}
