import { InputError } from '@pcd/model';
import type { Warning } from '../warning';
import { FUPLA_LIMITS } from './limits';

export const CUT_OFF = 'The file is cut off';

/** Collects the warnings about one file. None quotes a line, which may hold a password. */
export class Findings {
  private readonly listed: Warning[] = [];
  private readonly counts = new Map<Warning['kind'], number>();

  constructor(private readonly file: string) {}

  add(kind: Warning['kind'], line: number | undefined, message: string): void {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= FUPLA_LIMITS.warnings) this.listed.push({ kind, file: this.file, line, message });
  }

  /** An `InputError` of `read` is noted as damage, and gives nothing. */
  attempt<Result>(line: number, what: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void this.add('damaged', error.line ?? line, `${what} is left out. ${error.reason}`);
    }
  }

  get warnings(): Warning[] {
    const unlisted = [...this.counts].flatMap(([kind, count]) => {
      const more = count - FUPLA_LIMITS.warnings;
      const message = `${more} more warnings of this kind are not listed.`;
      return more > 0 ? { kind, file: this.file, message } : [];
    });
    // A cut comes first, as it is the cause of the rest.
    const placeOf = ({ line = 0, message }: Warning): number =>
      message.startsWith(CUT_OFF) ? -1 : line;
    return [...this.listed.toSorted((a, b) => placeOf(a) - placeOf(b)), ...unlisted];
  }
}

/** A name from the file, short enough for a message. */
export function shortened(name: string): string {
  return name.length > 100 ? `${name.slice(0, 100)}…` : name;
}
