// An unknown FBox keeps its lines from PG5's file. Most are alike for all instances of a macro, so
// its definition has those, and an instance only the others.
import type { Definition } from './definition';
import type { FBox } from './page';

const OF_THE_INSTANCE = /^(\[|(Posi|uName|Ref)=)/;

/** Without the engineer's values and the ids of symbols. Nothing for a line that is all the instance's. */
function sharedFormOf(line: string): string | undefined {
  if (OF_THE_INSTANCE.test(line)) return undefined;
  if (/^[CSD]=/.test(line)) return line.slice(0, 2) + line.slice(2).replace(/=\S*/g, '');
  return line.includes(':') && /^av\d/.test(line) ? line.replace(/( =[^\s:]*):\S*/, '$1') : line;
}

export function splitVendorLines(lines: string[]): {
  shared: string[];
  own: Record<string, string>;
} {
  const shared: string[] = [];
  const own: Record<string, string> = {};
  lines.forEach((line, place) => {
    const form = sharedFormOf(line);
    if (form !== undefined) shared.push(form);
    if (form !== line) own[place] = line;
  });
  return { shared, own };
}

/** The lines as they were imported. */
export function vendorLinesOf(fbox: FBox, { vendor }: Pick<Definition, 'vendor'>): string[] {
  const own = fbox.vendor?.lines ?? {};
  const shared = vendor?.lines.toReversed() ?? [];
  const lines: string[] = [];
  for (;;) {
    const ownLine = own[lines.length];
    const isInserted = ownLine !== undefined && OF_THE_INSTANCE.test(ownLine);
    const sharedLine = isInserted ? undefined : shared.pop();
    const line = ownLine ?? sharedLine;
    if (line === undefined) return lines;
    lines.push(line);
  }
}
