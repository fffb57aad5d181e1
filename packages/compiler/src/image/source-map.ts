/**
 * Where each program line came from. It is plain JSON, and is kept apart from the image so that a
 * comment or an empty line does not change the build id.
 */
export interface SourceMap {
  format: 1;
  origins: Origin[];
  /** For each program line, an index into `origins`, or -1 for code that the linker added. */
  origin: number[];
  /** For each program line, the line in its origin's file, from 1. */
  line: number[];
}

/** One reading of source text: a linked file, an include, or one expansion of a macro. */
export interface Origin {
  file: string;
  macro?: string;
  /** The macro call or `$INCLUDE` that led here. */
  from?: { origin: number; line: number };
}

export interface SourceLine {
  file: string;
  line: number;
}

export interface SourcePlace extends SourceLine {
  /** The macro calls and includes that lead here, the nearest first. */
  via: SourceLine[];
}

/** Gives nothing for code that the linker added. */
export function sourceOf(map: SourceMap, programLine: number): SourcePlace | undefined {
  const chain: SourceLine[] = [];
  let at: Origin['from'] = {
    origin: map.origin[programLine] ?? -1,
    line: map.line[programLine] ?? 0,
  };
  for (let origin = map.origins[at.origin]; at && origin; origin = at && map.origins[at.origin]) {
    chain.push({ file: origin.file, line: at.line });
    at = origin.from;
  }
  const [place, ...via] = chain;
  return place && { ...place, via };
}
