import { keyOf } from '@pcd/compiler/syntax';
import type { Entry } from './entries';

interface Placed {
  key: string;
  depth: number;
  /** The groups that the tree shows above it, with their dots: `Plant.Pump.` */
  prefix: string;
}

export interface SymbolLine extends Placed {
  kind: 'symbol';
  entry: Entry;
}

export interface GroupLine extends Placed {
  kind: 'group';
  /** With the outer groups, and without a closing dot. */
  name: string;
  /** How many symbols it holds, with those of inner groups. */
  count: number;
  isOpen: boolean;
}

/** A line of the grid. The last is empty, for the next symbol. */
export type Line = SymbolLine | GroupLine | (Placed & { kind: 'new' });

export const NEW_LINE: Line = { kind: 'new', key: 'new:', depth: 0, prefix: '' };

/** Deeper groups stay part of the name. */
const DEEPEST_GROUP = 32;

export function groupKey(name: string): string {
  return `group:${keyOf(name)}`;
}

export function groupOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

export function isInGroup(name: string, group: string): boolean {
  return name[group.length] === '.' && keyOf(name.slice(0, group.length)) === keyOf(group);
}

export function flatLines(entries: Entry[]): Line[] {
  return entries.map((entry) => ({ kind: 'symbol', key: entry.key, depth: 0, prefix: '', entry }));
}

interface Branch {
  line: GroupLine;
  inner: Placed;
  outer: Branch | undefined;
  children: (Branch | SymbolLine)[];
}

/** A group stands where its first symbol does. */
export function treeLines(entries: Entry[], isOpen: (key: string) => boolean): Line[] {
  const top: Branch['children'] = [];
  const branches = new Map<string, Branch>();

  function branchOf(name: string): Branch | undefined {
    if (!name) return undefined;
    const key = groupKey(name);
    const known = branches.get(key);
    if (known) return known;
    const outer = name.split('.').length > DEEPEST_GROUP ? undefined : branchOf(groupOf(name));
    const { depth, prefix } = outer?.inner ?? NEW_LINE;
    const line: GroupLine = {
      kind: 'group',
      key,
      depth,
      prefix,
      name,
      count: 0,
      isOpen: isOpen(key),
    };
    const branch = {
      line,
      inner: { key, depth: depth + 1, prefix: `${name}.` },
      outer,
      children: [],
    };
    branches.set(key, branch);
    (outer?.children ?? top).push(branch);
    return branch;
  }

  let branch: Branch | undefined;
  for (const entry of entries) {
    const group = groupOf(entry.name);
    // The symbols of a group mostly follow each other.
    if (group !== branch?.line.name) branch = branchOf(group);
    const { depth, prefix } = branch?.inner ?? NEW_LINE;
    (branch?.children ?? top).push({ kind: 'symbol', key: entry.key, depth, prefix, entry });
    for (let around = branch; around; around = around.outer) around.line.count++;
  }

  const lines: Line[] = [];
  function list(children: Branch['children']): void {
    for (const child of children) {
      lines.push('line' in child ? child.line : child);
      if ('line' in child && child.line.isOpen) list(child.children);
    }
  }
  list(top);
  return lines;
}

/** The name as its cell shows it: in a tree, without the groups above it. */
export function shortName(line: Line): string {
  if (line.kind === 'new') return '';
  return (line.kind === 'group' ? line.name : line.entry.name).slice(line.prefix.length);
}
