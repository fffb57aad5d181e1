import type { VendorFBox } from '../fupla/vendor-fbox';
import { fitRow } from './fit-row';
import { Misfit } from './misfit';
import { rowsFor } from './table';
import type { Translation } from './translation';
import { keptWhole } from './unknown';

export type { Certainty, Translation } from './translation';

/** Nothing is guessed: an instance that does not fit its macro's row stays unknown. */
export function translateFBox(vendor: VendorFBox): Translation {
  let misfit: Misfit | undefined;
  for (const row of rowsFor(vendor.macro)) {
    const fitted = fitRow(vendor, row);
    if (!(fitted instanceof Misfit)) return fitted;
    misfit = fitted;
  }
  return keptWhole(vendor, misfit && [`${vendor.macro} stays unknown here, as ${misfit.reason}.`]);
}
