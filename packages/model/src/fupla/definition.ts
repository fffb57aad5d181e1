import { z } from 'zod';

export const DATA_TYPES = ['bit', 'integer', 'float'] as const;
export type DataType = (typeof DATA_TYPES)[number];

/** How an FBox's code names a pin, parameter or variable. Single letters belong to IL. */
export const memberIdSchema = z
  .string()
  .regex(/^[a-z][a-z\d_]{1,31}$/i, 'Use 2 to 32 letters, digits or _, starting with a letter');

const line = z.string().max(200);

const member = {
  id: memberIdSchema,
  /** A stretchable FBox has one for each row, numbered from 1. A `#` in the label is that number. */
  repeats: z.boolean().optional(),
};

/** How a register's whole number is shown: 215 with one decimal is 21.5. */
const presentation = {
  unit: line.optional(),
  decimals: z.int().min(0).max(6).optional(),
  /** A time of day is held as hhmm, and a day of the year as mmdd. */
  format: z.enum(['time', 'date']).optional(),
  /** The names of the values from 0. */
  choices: z.array(line).max(64).optional(),
};

const pin = { ...member, type: z.enum(DATA_TYPES), label: line.optional(), help: line.optional() };

const inputSchema = z.strictObject({
  ...pin,
  /** The code sees a 1 only in the call in which the bit has risen. */
  edge: z.boolean().optional(),
  /** Of an edge input: a 1 at a cold start is an edge too. */
  edgeAtStart: z.boolean().optional(),
  /** What it reads while unwired. Without this it needs a wire. */
  unwired: z.number().optional(),
  /** The code sees an integer beyond these limits as the nearer of them. */
  range: z.tuple([z.int32(), z.int32()]).optional(),
});

const outputSchema = z.strictObject({
  ...pin,
  /** Holds its value between calls: until a cold start, or through it. Any other is written at each call. */
  kept: z.enum(['running', 'retained']).optional(),
});

/** A register or flag that is loaded at the download, and can be changed online. */
const adjustSchema = z.strictObject({
  ...member,
  ...presentation,
  label: line,
  /** Makes it a flag. */
  type: z.literal('bit').optional(),
  min: z.int32(),
  max: z.int32(),
  initial: z.int32(),
  /** Goes into the code as a plain number, so only a new build changes it. */
  constant: z.boolean().optional(),
  /** The code sees a copy that is held from `min` to `max`, whatever is written online. */
  limited: z.boolean().optional(),
});

/** A field on the face that names a block, a DB or an address, which the code uses as it is. */
const operandSchema = z.strictObject({
  ...member,
  label: line,
  /** IL types, and `K` for any whole number. */
  accepts: z.array(line).min(1).max(20),
});

const variableSchema = z.strictObject({
  ...member,
  ...presentation,
  type: z.enum(DATA_TYPES),
  /** As for an output. Without this it is scratch space, which is undefined at each call. */
  kept: z.enum(['running', 'retained']).optional(),
  initial: z.number().optional(),
  /** Makes it an array. */
  size: z.int().min(1).max(1000).optional(),
  /** Shows it in the adjust window. */
  label: line.optional(),
});

const list = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).max(500).optional();

export const macroSchema = z.string().min(1).max(200);
export const vendorLineSchema = z.string().max(20_000);

/** What an import has found out about a vendor's FBox whose behaviour is unknown. */
const vendorSchema = z.strictObject({
  macro: macroSchema,
  /** The lines of its section in PG5's file, without what differs from one instance to the next. */
  lines: z.array(vendorLineSchema).max(5000),
  /** The fields and parameters that are named like a password. */
  secrets: list(memberIdSchema),
});

/** An FBox as data. A file carries the definitions of those that are not built in. */
export const definitionSchema = z.strictObject({
  /** Such as `binary.and`. */
  id: z.string().regex(/^[\w-]{1,64}\.[\w-]{1,64}$/),
  version: z.int().positive(),
  family: line,
  name: line.min(1),
  /** Stands on its face, if the name is too long for that. */
  caption: line.optional(),
  summary: z.string().max(400),
  help: z.string().max(20_000).optional(),
  /** Other words under which it is looked for. */
  keywords: list(line),
  stretch: z.strictObject({ min: z.int().min(0), max: z.int().max(64) }).optional(),
  inputs: list(inputSchema),
  outputs: list(outputSchema),
  adjust: list(adjustSchema),
  operands: list(operandSchema),
  variables: list(variableSchema),
  /** A bit output or kept variable. While it is 1, the lamp is red. */
  lamp: memberIdSchema.optional(),
  /** IL, in which the members go by their ids. */
  code: z.string().max(200_000),
  /** Runs at a cold start, after the kept variables have been reset. */
  startCode: z.string().max(200_000).optional(),
  /** Makes it an unknown FBox, which has no code. */
  vendor: vendorSchema.optional(),
});

export type Definition = z.infer<typeof definitionSchema>;
export type InputPin = z.infer<typeof inputSchema>;
export type OutputPin = z.infer<typeof outputSchema>;
export type AdjustParameter = z.infer<typeof adjustSchema>;
export type OperandField = z.infer<typeof operandSchema>;
export type Variable = z.infer<typeof variableSchema>;
export type Presentation = Pick<Variable, keyof typeof presentation>;

export function definitionKey({ id, version }: Pick<Definition, 'id' | 'version'>): string {
  return `${id}@${version}`;
}
