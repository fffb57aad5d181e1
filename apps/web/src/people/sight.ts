import { z } from 'zod';

const coordinate = z.number().min(-1e6).max(1e6);

export const sightSchema = z.union([
  z.object({ topLine: z.int().positive(), cursorLine: z.int().positive().optional() }),
  z.object({
    pageId: z.string(),
    /** The step or transition whose code is shown. */
    elementId: z.string().optional(),
    centre: z.object({ x: coordinate, y: coordinate }),
    zoom: z.number(),
  }),
]);
/** What an editor shows of its file, whatever the size of the screen. */
export type Sight = z.infer<typeof sightSchema>;

/** An editor, as someone who follows a colleague needs it. */
export interface Lookout {
  sight(): Sight | undefined;
  /** Tells whether it could, which it cannot while it is loading. */
  adopt(sight: Sight): boolean;
}
