import { commentOf, declaringWord, splitLine } from '@pcd/compiler/syntax';

/** A block, step, macro or group. Lines count from 1. */
export interface Section {
  title: string;
  comment: string;
  firstLine: number;
  lastLine: number;
}

const ENDS = new Map([
  ...['COB', 'XOB', 'PB', 'FB', 'SB', 'ST', 'TR'].map((word) => [word, `E${word}`] as const),
  ...['GROUP', 'INIT', 'COBSEG', 'XOBSEG', 'HIDE', 'SKIP'].map(
    (word) => [`$${word}`, `$END${word}`] as const,
  ),
  ['IST', 'EST'],
  ['MACRO', 'ENDM'],
]);

/** The sections that have their end, in the order in which they start. */
export function outlineOf(lines: string[]): Section[] {
  const sections: Section[] = [];
  const open = new Map([...ENDS.values()].map((end) => [end, [] as Omit<Section, 'lastLine'>[]]));

  lines.forEach((text, index) => {
    const line = splitLine(text);
    const isMacro = declaringWord(line) === 'MACRO';
    const title = isMacro ? `MACRO ${line.word}` : `${line.key} ${line.rest}`.trim();
    const end = ENDS.get(isMacro ? 'MACRO' : line.key);
    if (end) open.get(end)?.push({ title, comment: commentOf(line), firstLine: index + 1 });

    const started = open.get(line.key)?.pop();
    if (started) sections.push({ ...started, lastLine: index + 1 });
  });
  return sections.sort((a, b) => a.firstLine - b.firstLine);
}

/** The innermost section that has labels and names of its own. */
export function blockAround(sections: Section[], lineNumber: number): Section | undefined {
  return sections.findLast(
    ({ title, firstLine, lastLine }) =>
      firstLine <= lineNumber && lineNumber <= lastLine && !/^\$(GROUP|HIDE)/.test(title),
  );
}

/** The labels that a jump on this line can reach, with their lines. */
export function labelsAround(
  lines: string[],
  lineNumber: number,
): { name: string; line: number }[] {
  const block = blockAround(outlineOf(lines), lineNumber);
  const { firstLine = 1, lastLine = lines.length } = block ?? {};
  return lines
    .slice(firstLine - 1, lastLine)
    .map((text, index) => ({ name: splitLine(text).label, line: firstLine + index }))
    .filter(({ name }) => name);
}
