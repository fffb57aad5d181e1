import type { Place } from '../build-result';

/** One reading of source text: a linked file, an include, a macro expansion or a symbol row. */
export interface Origin {
  file: string;
  macro?: string;
  /** The macro call or `$INCLUDE` that led here. */
  from?: Site;
  row?: { id: string; name: string };
}

/** A place in the sources, with the way that led to it. */
export interface Site {
  origin: Origin;
  line: number;
  column: number;
  endColumn: number;
}

export function startOf(origin: Origin): Site {
  return { origin, line: 1, column: 1, endColumn: 1 };
}

export function placeOf({ origin, line, column, endColumn }: Site): Place {
  return { file: origin.file, line, column, endColumn };
}

/** The line of the linked file through which a site was reached. */
export function outermost(site: Site): Site {
  return site.origin.from ? outermost(site.origin.from) : site;
}
