/** What belongs at a place in a test file. */
export type Wanted =
  | { kind: 'words'; typed: string; words: [text: string, help: string][] }
  | { kind: 'target'; typed: string; device: string | undefined };

const RANGE: [string, string][] = [
  ['min: ', 'The lowest value that passes'],
  ['max: ', 'The highest value that passes'],
];

/** By the key that they stand under. */
const KEYS = new Map<string, [string, string][]>([
  ['', [['tests:', 'The list of tests']]],
  [
    'tests',
    [
      ['name: ', 'What the test shows'],
      ['clock: ', 'The time at the start, such as 2026-01-05 05:59:00'],
      ['cycle: ', 'Simulated time for each cycle, such as 10ms'],
      ['steps:', 'The list of steps'],
    ],
  ],
  [
    'steps',
    [
      ['set: ', 'Writes values: { Start: 1 }'],
      ['cycles: ', 'Runs that many cycles'],
      ['wait: ', 'Lets time pass, such as 1min 30s'],
      ['expect: ', 'Checks values: { Pump: 1 }'],
      ['restart: ', 'Restarts every device'],
      ['xob: ', 'Calls an XOB as the hardware would'],
    ],
  ],
  ['float', RANGE],
  ['ieee', RANGE],
]);

const VALUE_FORMS: [string, string][] = [
  ...RANGE,
  ['float: ', "A number in the PCD's own float format"],
  ['ieee: ', 'A number as an IEEE single'],
];

const RESTARTS: [string, string][] = [
  ['cold', 'As after a power cut'],
  ['warm', 'Keeps all data'],
];

/** Goes by brackets and indents, as a file that is being typed is seldom valid YAML. */
export function wantedAfter(before: string): Wanted | undefined {
  const lines = before.split('\n');
  if (/(^|\s)#/.test(lines.at(-1) ?? '')) return undefined;
  const code = lines.map((line) => line.replace(/(^|\s)#.*/, ''));
  const entry = /[^{,]*$/.exec(code.at(-1) ?? '')?.[0].replace(/^[\s"'-]*/, '') ?? '';
  const [, key, value = ''] = /^([^:]*):\s*(.*)$/.exec(entry) ?? [];
  if (key !== undefined) {
    return /^restart$/i.test(key) ? { kind: 'words', typed: value, words: RESTARTS } : undefined;
  }

  const [parent = '', grandparent = ''] = keysAround(code);
  if (holdsTargets(parent)) {
    const slash = entry.indexOf('/');
    const device = slash < 0 ? undefined : entry.slice(0, slash).trim();
    return { kind: 'target', typed: entry.slice(slash + 1), device };
  }
  const words = holdsTargets(grandparent) ? VALUE_FORMS : KEYS.get(parent);
  return words && { kind: 'words', typed: entry, words };
}

function holdsTargets(key: string): boolean {
  return key === 'set' || key === 'expect';
}

/** The keys under which the end of the text lies, the innermost first. */
function keysAround(lines: string[]): string[] {
  let open: { key: string; indent: number }[] = [];
  const braces: string[] = [];
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1;
    if (!isLast && !line.trim()) continue;
    if (braces.length === 0) {
      const [head = ''] = /^[\s-]*/.exec(line) ?? [];
      open = open.filter(({ indent }) => indent < head.length);
      const key = /^([^:{]+):\s*(&\S+\s*)?$/.exec(line.slice(head.length))?.[1];
      if (key && !isLast) open.push({ key, indent: head.length });
    }
    if (/^[\s-]*name:/i.test(line)) continue;
    for (const [token, key = ''] of line.matchAll(
      /(?:([^\s{},:-][^{},:]*):\s*(?:&\S+\s*)?)?\{|\}/g,
    )) {
      if (token === '}') braces.pop();
      else braces.push(key);
    }
  }
  const keys = [...open.map(({ key }) => key), ...braces.filter(Boolean)];
  return keys.map((key) => key.trim().toLowerCase()).reverse();
}
