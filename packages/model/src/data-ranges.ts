import { type Address, isBitMedium, isMedium, LAST_ADDRESS, type Medium } from './address';
import { InputError } from './input-error';

/** Addresses in a row, and how their values are written. `float` is the PCD's own. */
export interface DataRange {
  medium: Medium;
  first: number;
  last: number;
  format: 'decimal' | 'hex' | 'float';
}

const FORMATS = { '': 'decimal', D: 'decimal', H: 'hex', F: 'float' } as const;
// A letter right after the digits is a format; after a space it starts the next range.
const RANGE = /^([A-Z])\s*(\d+)(?:\s*(?:-|–|\.\.)\s*(?:\1\s*)?(\d+))?([DHF]?)(?:[\s,;]+|$)/;

/** Reads such as `R0-99 R12H R55F F0-999`. */
export function parseRanges(text: string): DataRange[] {
  const ranges: DataRange[] = [];
  for (let rest = text.trim().toUpperCase(); rest || ranges.length === 0;) {
    const [whole = '', medium = '', from = '', to = from, letter = ''] = RANGE.exec(rest) ?? [];
    const typed = (whole || rest).trim().slice(0, 40);
    if (!isMedium(medium)) {
      throw new InputError(
        `"${typed}" is no range of I, O, F, R, T or C, such as R12, F0-99 or R55F.`,
      );
    }
    const [first, last, format] = [
      Number(from),
      Number(to),
      FORMATS[letter as keyof typeof FORMATS],
    ];
    if (last < first) throw new InputError(`${typed} ends before it starts.`);
    if (last > LAST_ADDRESS[medium]) {
      throw new InputError(
        `${typed} passes ${medium} ${LAST_ADDRESS[medium]}, the last that any controller has.`,
      );
    }
    if (format === 'float' ? medium !== 'R' : format === 'hex' && isBitMedium(medium)) {
      throw new InputError(`${typed} cannot be in the ${format} format.`);
    }
    ranges.push({ medium, first, last, format });
    rest = rest.slice(whole.length);
  }
  return ranges;
}

export function addressesIn({ medium, first, last }: DataRange): Address[] {
  return Array.from({ length: last - first + 1 }, (_, index) => ({
    medium,
    number: first + index,
  }));
}
