import type { Definition, FBox } from '@pcd/model/fupla';

export type Certainty = 'documented' | 'inferred' | 'unknown';

/** What a vendor's FBox becomes. */
export interface Translation {
  fbox: Omit<FBox, 'id' | 'kind' | 'at'>;
  /** Our pin for each of the vendor's, in its order. */
  inputs: string[];
  outputs: string[];
  /** What the file must carry for an unknown one. Equal ones share an id. */
  definition?: Definition | undefined;
  certainty: Certainty;
  /** What the engineer should read. It never holds a value. */
  notes: string[];
}
