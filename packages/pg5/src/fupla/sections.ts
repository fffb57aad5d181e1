import { InputError } from '@pcd/model';
import type { Findings } from './findings';
import { FUPLA_LIMITS } from './limits';

export interface Entry {
  /** In small letters. A line of an .fxp's symbols has none. */
  key: string;
  value: string;
  text: string;
  line: number;
}

/** From a `[NAME]` line, or a `//begin of name//` line, to the next. */
export interface Section {
  /** In capitals. */
  name: string;
  /** As the file spells it. */
  title: string;
  line: number;
  /** Where its lines start and end in the text. They are taken apart only when they are needed. */
  start: number;
  end: number;
}

const HEADING = /^(?:\[([^[\]=\t]{1,200})\]|\/\/(?:begin of (.{1,80})|end of .{1,80})\/\/)$/i;

/** PG5's sections repeat, and their order has a meaning, so no reader of INI files will do. */
export class SectionedText {
  readonly sections: Section[] = [];
  readonly lineCount: number;

  constructor(
    private readonly text: string,
    file: string,
    private readonly findings: Findings,
  ) {
    let line = 0;
    let open: Section | undefined;
    for (let start = 0, end: number; start < text.length; start = end + 1) {
      if (++line > FUPLA_LIMITS.lines) {
        throw new InputError(`A Fupla file may have at most ${FUPLA_LIMITS.lines} lines.`, {
          file,
        });
      }
      end = this.endOfLine(start);
      if (!'[/ \t'.includes(text.charAt(start))) continue;
      const heading = HEADING.exec(text.slice(start, end).trim());
      if (!heading) continue;
      if (open) open.end = start;
      const title = heading[1] ?? heading[2] ?? '';
      open = { name: title.toUpperCase(), title, line, start: end + 1, end: text.length };
      this.sections.push(open);
    }
    this.lineCount = line;
    if (text.slice(text.lastIndexOf('\n') + 1).trim()) {
      findings.add('changed', line, 'The last line has no end, so the file may be cut off in it.');
    }
  }

  named(name: string): Section[] {
    return this.sections.filter((section) => section.name === name);
  }

  /** Its lines that are not empty, without keys. */
  linesOf(section: Section): Entry[] {
    const entries: Entry[] = [];
    let { line } = section;
    for (let start = section.start, end: number; start < section.end; start = end + 1) {
      line++;
      end = this.endOfLine(start);
      const text = this.text.slice(start, end).trim();
      if (text.includes('\0')) this.findings.add('damaged', line, 'This line is no text.');
      else if (text) entries.push({ key: '', value: text, text, line });
    }
    return entries;
  }

  /** Its `key=value` lines. Any other is reported. */
  entriesOf(section: Section): Entry[] {
    return this.linesOf(section).filter((entry) => {
      const equals = entry.text.indexOf('=');
      if (equals < 1) return void this.findings.add('damaged', entry.line, 'This line has no key.');
      entry.key = entry.text.slice(0, equals).trim().toLowerCase();
      entry.value = entry.text.slice(equals + 1);
      return true;
    });
  }

  private endOfLine(start: number): number {
    const end = this.text.indexOf('\n', start);
    return end < 0 ? this.text.length : end;
  }
}

export function valueOf(entries: Entry[], key: string): string {
  return entries.find((entry) => entry.key === key)?.value.trim() ?? '';
}

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function coordinateOf(text: string | undefined): number {
  const most = FUPLA_LIMITS.coordinate;
  if (text && /^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new InputError(`A place must be a whole number from 0 to ${most}.`);
}
