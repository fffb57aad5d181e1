import type { VendorFBox } from '../fupla/vendor-fbox';
import type { Translation } from './translation';
import { keptWhole } from './unknown';

export type { Certainty, Translation } from './translation';

export function translateFBox(vendor: VendorFBox): Translation {
  return keptWhole(vendor);
}
