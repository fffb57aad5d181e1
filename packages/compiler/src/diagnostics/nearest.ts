/** The candidate that a misspelt word most likely means, if any is close. Ignores letter case. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toUpperCase();
  let best: string | undefined;
  let allowed = wanted.length > 5 ? 2 : 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > allowed) continue;
    while (allowed >= 0 && isWithin(allowed, wanted, candidate.toUpperCase())) {
      best = candidate;
      allowed--;
    }
  }
  return best;
}

export function didYouMean(candidate: string | undefined): string | undefined {
  return candidate && `Did you mean ${candidate}?`;
}

/** A slip is one letter changed, added or left out, or two letters swapped. */
function isWithin(slips: number, a: string, b: string, i = 0, j = 0): boolean {
  for (; i < a.length && a[i] === b[j]; i++) j++;
  if (i >= a.length || j >= b.length) return Math.max(a.length - i, b.length - j) <= slips;
  if (slips === 0) return false;
  return (
    isWithin(slips - 1, a, b, i + 1, j + 1) ||
    isWithin(slips - 1, a, b, i + 1, j) ||
    isWithin(slips - 1, a, b, i, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(slips - 1, a, b, i + 2, j + 2))
  );
}
