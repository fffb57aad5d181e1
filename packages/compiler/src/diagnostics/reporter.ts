import type { Diagnostic } from '../build-result';
import { count, LIMITS } from '../limits';
import { withoutExpansionMarks } from '../syntax/names';
import { type MessageCode, MESSAGES } from './messages';
import { placeOf, type Site } from './site';

export interface Details {
  /** Replaces the general advice of the message's help entry. */
  suggestion?: string | undefined;
  /** A second place that takes part in the fault. */
  other?: { site: Site; message: string };
  /** On a diagram, the pin that is meant. */
  pinId?: string | undefined;
}

/** A fault in the line that is being read. Whoever catches it knows the place. */
export class SourceError extends Error {
  constructor(
    readonly code: MessageCode,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

/** Ends the build at once. Its cause has been reported. */
export class BuildStopped extends Error {}

const LONGEST_MESSAGE = 400;
const MOST_NOTES = 8;
/** A faulty macro line is reported once, but a runaway macro must not repeat it for ever. */
const MOST_REPEATED_ERRORS = 20 * LIMITS.messages;

/** Collects diagnostics, each of them once. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private readonly counts = { error: 0, warning: 0, info: 0 };
  private repeatedErrors = 0;

  get failed(): boolean {
    return this.counts.error > 0;
  }

  report(code: MessageCode, site: Site, message: string, details: Details = {}): void {
    if (this.counts[MESSAGES[code].severity] > LIMITS.messages) return;
    this.add(diagnostic(code, site, message, details));
  }

  /** Reports a `SourceError` at the site, and then gives nothing. */
  attempt<Result>(site: Site, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.reportThrown(error, site);
      return undefined;
    }
  }

  /** Any other error is thrown on. */
  reportThrown(error: unknown, site: Site): void {
    if (!(error instanceof SourceError)) throw error;
    this.report(error.code, site, error.message, error.details);
  }

  stop(code: MessageCode, site: Site, message: string, details?: Details): never {
    this.report(code, site, message, details);
    throw new BuildStopped();
  }

  add(entry: Diagnostic): void {
    const { severity, file, line, column, endColumn, message } = entry;
    if (this.counts[severity] > LIMITS.messages) return;
    const identity = `${file}:${line}:${message}`;
    if (this.seen.has(identity)) {
      if (severity !== 'error' || ++this.repeatedErrors < MOST_REPEATED_ERRORS) return;
      throw new BuildStopped();
    }
    this.seen.add(identity);
    if (++this.counts[severity] <= LIMITS.messages) {
      this.diagnostics.push(entry);
      return;
    }
    const site = { origin: { file }, line, column, endColumn };
    const text = `Only the first ${count(LIMITS.messages)} ${severity} messages are shown.`;
    this.diagnostics.push(diagnostic('too-many-messages', site, text, {}));
    if (severity === 'error') throw new BuildStopped();
  }
}

const ADVICE_ON_CELLS =
  'A cell holds an address such as 100[4], values parted by commas, or a text in quotes.';

function diagnostic(code: MessageCode, site: Site, message: string, details: Details): Diagnostic {
  const { severity, suggestion } = MESSAGES[code];
  const { row } = site.origin;
  const { other, pinId } = details;
  const advice = row && code === 'syntax' ? ADVICE_ON_CELLS : suggestion;
  const notes = wayTo(site);
  if (other) notes.push({ ...placeOf(other.site), message: other.message }, ...wayTo(other.site));
  return {
    severity,
    code,
    message: readable(row ? `In the symbol table, at ${row.name}: ${message}` : message),
    suggestion: readable(details.suggestion ?? advice),
    ...placeOf(site),
    ...(row && { symbolId: row.id }),
    ...(pinId && { diagram: { pinId } }),
    ...(notes.length > 0 && { notes }),
  };
}

function wayTo({ origin }: Site): NonNullable<Diagnostic['notes']> {
  const notes = [];
  for (; origin.from; origin = origin.from.origin) {
    const message = origin.macro ? `In ${origin.macro}, called here.` : 'Included here.';
    notes.push({ ...placeOf(origin.from), message });
  }
  // The nearest and the outermost steps tell the most.
  notes.splice(MOST_NOTES / 2, notes.length - MOST_NOTES);
  return notes;
}

/** Messages quote the source, which can be long and can hold control characters. */
function readable(message: string): string {
  const text = withoutExpansionMarks(message).replace(/\p{Cc}/gu, ' ');
  return text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
}
