import { CODE_PAGES, type CodePage } from '@pcd/model';

const UPPER_HALF = Uint8Array.from({ length: 128 }, (_, offset) => 0x80 + offset);
const NOT_ASCII = /[^\0-\x7f]/gu;

function codesOf(codePage: CodePage): Map<string, number> {
  // Streaming avoids a shortcut in some Node releases that reads 1252 as Latin-1.
  const upper = new TextDecoder(`windows-${codePage}`).decode(UPPER_HALF, { stream: true });
  const codes = new Map([...upper].map((character, offset) => [character, 0x80 + offset]));
  codes.delete('\uFFFD');
  return codes;
}

/** The one that lacks the fewest of these characters. In a tie it is 1252, which PG5 files imply. */
export function fittingCodePage(texts: Iterable<string>): CodePage {
  const counts = new Map<string, number>();
  for (const text of texts) {
    for (const character of text.normalize().match(NOT_ASCII) ?? []) {
      counts.set(character, (counts.get(character) ?? 0) + 1);
    }
  }
  const lacking = (codePage: CodePage): number => {
    const codes = codesOf(codePage);
    return [...counts].reduce((sum, [each, count]) => sum + (codes.has(each) ? 0 : count), 0);
  };
  return CODE_PAGES.reduce<CodePage>(
    (best, next) => (lacking(next) < lacking(best) ? next : best),
    1252,
  );
}

/** Only comments and descriptions can hold what a code page lacks, so that is replaced and noted. */
export class FileEncoder {
  readonly lacking = new Set<string>();
  private readonly codes: Map<string, number>;

  constructor(readonly codePage: CodePage) {
    this.codes = codesOf(codePage);
  }

  encode(lines: string[]): Uint8Array {
    const text = `${lines.join('\r\n')}\r\n`.normalize().replace(NOT_ASCII, (character) => {
      const code = this.codes.get(character);
      if (code !== undefined) return String.fromCharCode(code);
      this.lacking.add(character);
      return /^[a-z]/i.exec(character.normalize('NFD'))?.[0] ?? '?';
    });
    return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  }
}

/** A line break in a user's text must not start a line of code or a key. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** Breaks at spaces, and inside a word only if that alone is too long. */
export function wrap(text: string, width: number): string[] {
  const piece = new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, 'gu');
  return oneLine(text).match(piece) ?? [];
}
