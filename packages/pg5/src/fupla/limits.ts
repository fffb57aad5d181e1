/** Well above what PG5 can draw, and within what our own files hold. */
export const FUPLA_LIMITS = {
  lines: 3_000_000,
  blocks: 2000,
  pagesInBlock: 5000,
  itemsOnPage: 2000,
  /** Of PG5's grid, whose pages are about 100 steps wide and high. */
  coordinate: 500,
  pinsOnSide: 250,
  kindsOfUnknownFBox: 2000,
  symbols: 200_000,
  /** Of each kind. Any more are only counted. */
  warnings: 500,
} as const;
