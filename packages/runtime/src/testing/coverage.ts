import { sourceOf, statements } from '@pcd/compiler/image';
import type { TestDevice } from './test-device';

/** The source lines of one file that gave instructions, in rising order. */
export interface FileCoverage {
  file: string;
  covered: number[];
  missed: number[];
}

/** Gathers which instructions were executed, over any number of tests. */
export class Coverage {
  private readonly executed: Map<TestDevice, Uint8Array>;

  constructor(devices: readonly TestDevice[]) {
    this.executed = new Map(
      devices.map((device) => [device, new Uint8Array(device.image.code.opcodes.length)]),
    );
  }

  of(device: TestDevice): Uint8Array | undefined {
    return this.executed.get(device);
  }

  /** A line that gave several instructions, as in a macro or its call, is covered by any of them. */
  byFile(): FileCoverage[] {
    const files = new Map<string, Map<number, boolean>>();
    for (const [{ image, sourceMap }, executed] of this.executed) {
      for (const { instruction, line } of statements(image.code)) {
        const place = sourceOf(sourceMap, line);
        const neverRuns = instruction.mnemonic === 'SB' || instruction.mnemonic === 'ESB';
        if (!place || neverRuns) continue;
        for (const source of [place, ...place.via]) {
          const lines = files.get(source.file) ?? new Map<number, boolean>();
          lines.set(source.line, lines.get(source.line) || executed[line] === 1);
          files.set(source.file, lines);
        }
      }
    }
    return [...files.keys()].sort().map((file) => {
      const lines = files.get(file);
      const numbers = [...(lines?.keys() ?? [])].sort((a, b) => a - b);
      return {
        file,
        covered: numbers.filter((number) => lines?.get(number)),
        missed: numbers.filter((number) => !lines?.get(number)),
      };
    });
  }
}

export function describeCoverage({ file, covered, missed }: FileCoverage): string {
  const total = covered.length + missed.length;
  const percent = Math.floor((100 * covered.length) / total);
  const summary = `${file}: ${covered.length} of ${total} lines ran (${percent}%)`;
  return missed.length === 0 ? summary : `${summary}; not run: ${missedRanges(covered, missed)}`;
}

/** Only a line that ran divides two ranges; comments and operand lines do not. */
function missedRanges(covered: number[], missed: number[]): string {
  const ran = new Set(covered);
  const ranges: { first: number; last: number }[] = [];
  let open: (typeof ranges)[number] | undefined;
  for (const line of [...covered, ...missed].sort((a, b) => a - b)) {
    if (ran.has(line)) open = undefined;
    else if (open) open.last = line;
    else ranges.push((open = { first: line, last: line }));
  }
  return ranges.map(({ first, last }) => (first === last ? first : `${first}-${last}`)).join(', ');
}
