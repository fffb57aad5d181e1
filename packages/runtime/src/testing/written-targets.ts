import { isMap, isScalar, LineCounter, parseDocument, visit } from 'yaml';

/** The name in a target of `set` or `expect`, without its device and element. */
export interface WrittenTarget {
  device: string | undefined;
  name: string;
  line: number;
  column: number;
}

const TARGET = /^(["']?\s*(?:([^/]*)\/)?\s*)([^[+"']*)/;

/** Also finds those of a file that has faults, as far as it can be read. */
export function writtenTargets(text: string): WrittenTarget[] {
  const lines = new LineCounter();
  const plain = text.replaceAll('\u00a0', ' ');
  const options = { schema: 'failsafe', lineCounter: lines, uniqueKeys: false };
  const targets: WrittenTarget[] = [];
  visit(parseDocument(plain, options), {
    Pair(_, { key, value }) {
      if (!isScalar(key) || !/^\s*(set|expect)\s*$/i.test(String(key.value))) return;
      for (const { key: target } of isMap(value) ? value.items : []) {
        if (!isScalar(target) || !target.range) continue;
        const [start, end] = target.range;
        const [, before = '', device, name = ''] = TARGET.exec(plain.slice(start, end)) ?? [];
        const { line, col: column } = lines.linePos(start + before.length);
        targets.push({ device: device?.trim(), name: name.trim(), line, column });
      }
    },
  });
  return targets;
}

/** In a test, the names of symbols and devices may have any letter case. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}
