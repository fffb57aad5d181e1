import { type Address, ELEMENTS_PER_TELEGRAM, type Medium } from '../commands/media';
import { isUnavailable } from './errors';
import type { Master } from './master';

/** Wanted addresses, in rising order, that one telegram can cover along with the gaps. */
interface Span {
  medium: Medium;
  numbers: [number, ...number[]];
}

export interface AddressValue extends Address {
  value: number;
}

/**
 * Reads scattered addresses again and again, in few telegrams.
 *
 * A controller refuses a whole telegram for one address that it lacks. The plan then halves that
 * telegram until the address is found, and leaves it out from then on. Make a new plan when the
 * controller or its program has changed.
 */
export class ReadPlan {
  #spans: Span[];

  constructor(addresses: readonly Address[]) {
    this.#spans = mergeIntoSpans(addresses);
  }

  /** `onLacking` is told of each address that is found to be missing, and may throw. */
  async read(master: Master, onLacking?: (address: Address) => void): Promise<AddressValue[]> {
    const found: AddressValue[] = [];
    const spans: Span[] = [];
    const waiting = this.#spans.toReversed();
    for (let span = waiting.pop(); span; span = waiting.pop()) {
      try {
        found.push(...(await readSpan(master, span)));
        spans.push(span);
      } catch (error) {
        if (!isUnavailable(error)) throw error;
        if (span.numbers.length === 1)
          onLacking?.({ medium: span.medium, number: span.numbers[0] });
        waiting.push(...halve(span).reverse());
      }
    }
    this.#spans = spans;
    return found;
  }
}

function mergeIntoSpans(addresses: readonly Address[]): Span[] {
  const sorted = addresses.toSorted(
    (a, b) => a.medium.localeCompare(b.medium) || a.number - b.number,
  );
  const spans: Span[] = [];
  for (const { medium, number } of sorted) {
    const span = spans.at(-1);
    if (span?.medium !== medium || number - span.numbers[0] >= ELEMENTS_PER_TELEGRAM[medium]) {
      spans.push({ medium, numbers: [number] });
    } else if (span.numbers.at(-1) !== number) {
      span.numbers.push(number);
    }
  }
  return spans;
}

async function readSpan(master: Master, { medium, numbers }: Span): Promise<AddressValue[]> {
  const [first] = numbers;
  const values = await master.read(medium, first, Math.max(...numbers) - first + 1);
  return numbers.map((number) => ({ medium, number, value: values[number - first] ?? 0 }));
}

/** A single address has no halves: it is the one that the controller lacks. */
function halve({ medium, numbers }: Span): Span[] {
  if (numbers.length === 1) return [];
  const middle = Math.floor(numbers.length / 2);
  return [numbers.slice(0, middle), numbers.slice(middle)].flatMap((half) =>
    mergeIntoSpans(half.map((number) => ({ medium, number }))),
  );
}
