import { requireWithin } from '../wire/bytes';
import { listOf } from '../wire/list-of';

const ADDRESSES = 0x10000;

/** Cuts a range into pieces of at most `limit` elements. */
export function splitRange(
  first: number,
  count: number,
  limit: number,
): { address: number; count: number }[] {
  requireWithin(first, 0, ADDRESSES - 1);
  requireWithin(count, 0, ADDRESSES - first);
  return listOf(Math.ceil(count / limit), (piece) => ({
    address: first + piece * limit,
    count: Math.min(limit, count - piece * limit),
  }));
}
