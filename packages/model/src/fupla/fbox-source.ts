import { z } from 'zod';
import { labelSchema } from '../names';
import { clipSchema } from './clip';
import { definitionSchema } from './definition';

/** Starts the id of every team's library, and that of no built-in family. */
export const TEAM_PREFIX = 'team-';

const { summary, help } = definitionSchema.shape;
const about = { format: z.literal(1), name: labelSchema, summary, help };

const ilSourceSchema = definitionSchema
  .pick({ inputs: true, outputs: true, adjust: true, variables: true })
  .extend(definitionSchema.pick({ lamp: true, code: true, startCode: true }).shape)
  .extend({ ...about, kind: z.literal('il') });
export type IlSource = z.infer<typeof ilSourceSchema>;

const pageSourceSchema = z.strictObject({
  ...about,
  kind: z.literal('page'),
  clip: clipSchema.refine(({ pages }) => pages.length === 1, 'An FBox is made from one page'),
  /** The connectors that become pins, by their text. One that the page writes is an output. */
  pins: z.array(z.strictObject({ text: z.string().max(500), label: labelSchema })).max(200),
});
export type PageSource = z.infer<typeof pageSourceSchema>;

/** What a team's FBox is made from. It is kept with each version, as the start of the next. */
export const fboxSourceSchema = z.discriminatedUnion('kind', [ilSourceSchema, pageSourceSchema]);
export type FBoxSource = z.infer<typeof fboxSourceSchema>;

/** What keeps an FBox from being published, or should be looked at first. */
export interface SourceFault {
  message: string;
  isWarning?: boolean;
  at?: { part: 'code' | 'startCode'; line: number };
}
