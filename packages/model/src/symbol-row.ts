import { z } from 'zod';
import { idSchema } from './names';

/** A row of a device's symbol table. The address or value is IL text, and empty if dynamic. */
export const symbolRowSchema = z.object({
  id: idSchema,
  fileId: idSchema,
  name: z.string(),
  type: z.string(),
  value: z.string().default(''),
  firstTimeValue: z.string().default(''),
  scope: z.enum(['local', 'public']).default('local'),
  comment: z.string().default(''),
  /** Of a text or DB, as IL writes it after the number: `[3] 10, 20, 30`. */
  content: z.string().optional(),
  tags: z.array(z.string()).optional(),
  unit: z.string().optional(),
  /** What one step of the stored number is worth: with 0.1, a stored 215 shows as 21.5. */
  scale: z.number().positive().optional(),
});
export type SymbolRow = z.infer<typeof symbolRowSchema>;

/** What a row says, apart from where it is. */
export type SymbolFields = Omit<SymbolRow, 'id' | 'fileId'>;

export const BLANK_SYMBOL: SymbolFields = {
  name: '',
  type: '',
  value: '',
  firstTimeValue: '',
  scope: 'local',
  comment: '',
};

/** A row that was started within a group has only the group's name so far. */
export function isNamed({ name }: { name: string }): boolean {
  return name.trim() !== '' && !name.endsWith('.');
}

/** An unfinished row is kept, but declares nothing. */
export function isFinished({ name, type, value }: SymbolFields): boolean {
  return isNamed({ name }) && (value.trim() !== '' || !/^\s*(CONST)?\s*$/i.test(type));
}

export function holdsContent(type: string): boolean {
  return /\b(TEXT|X|DB)\b/i.test(type);
}

export function parseTags(text: string): string[] {
  return [...new Set(text.split(',').map((tag) => tag.trim()))].filter(Boolean);
}

/** Reads `0.1`, `0,1` and `1e-7`. `1,000` and `1.000` have two readings, and so give nothing. */
export function parseScale(text: string): number | undefined {
  if (!/^\d*[.,]?\d+(e[+-]?\d+)?$/i.test(text) || /^[1-9]\d{0,2}(,\d{3}|\.\d\d0)$/.test(text))
    return undefined;
  const scale = Number(text.replace(',', '.'));
  return scale > 0 && Number.isFinite(scale) ? scale : undefined;
}

export const SCALE_ADVICE =
  'Write a scale as a number above 0 without a thousands mark, such as 0.1 or 1000.';
