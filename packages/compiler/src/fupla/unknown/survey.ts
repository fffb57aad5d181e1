import { type Definition, endOf, type FBox, type Page } from '@pcd/model/fupla';
import { shapeOfFBox } from '../catalogue';
import { type Member, membersOf } from './members';

export interface UsedMember extends Omit<Member, 'id'> {
  /** How many of the instances have it. */
  instances: number;
  /** How many wires it has over all instances, or how many give it a symbol or a value of their own. */
  uses: number;
}

export interface UnknownMacro {
  macro: string;
  family: string;
  caption: string;
  count: number;
  /** The paths of those in which it occurs. */
  files: string[];
  members: UsedMember[];
}

export interface DiagramPages {
  path: string;
  pages: Page[];
  definitions: Definition[];
}

/** The most frequent first. Disabled pages count too. */
export function surveyUnknown(files: DiagramPages[]): UnknownMacro[] {
  const found = new Map<string, UnknownMacro>();
  for (const { path, pages, definitions } of files) {
    for (const page of pages) {
      const wires = wiresByEnd(page);
      for (const item of page.items.filter((each) => each.kind === 'fbox')) {
        const shape = shapeOfFBox(item, definitions);
        if (!shape?.type.vendor) continue;
        const { vendor, family, caption = '' } = shape.type;
        const { macro } = vendor;
        const entry = found.get(macro) ?? {
          macro,
          family,
          caption,
          count: 0,
          files: [],
          members: [],
        };
        found.set(macro, entry);
        entry.count++;
        if (entry.files.at(-1) !== path) entry.files.push(path);
        for (const member of membersOf(shape)) note(entry, member, usesOf(item, member, wires));
      }
    }
  }
  return [...found.values()].sort((a, b) => b.count - a.count || (a.macro < b.macro ? -1 : 1));
}

function wiresByEnd({ wires }: Page): Map<string, number> {
  const counts = new Map<string, number>();
  for (const end of wires.flatMap(({ from, to }) => [from, to])) {
    counts.set(end, (counts.get(end) ?? 0) + 1);
  }
  return counts;
}

function usesOf(item: FBox, { id, kind }: Member, wires: Map<string, number>): number {
  if (kind === 'input' || kind === 'output') return wires.get(endOf(item.id, id)) ?? 0;
  return Number(item.values?.[id] !== undefined || Boolean(item.operands?.[id]?.text));
}

function note({ members }: UnknownMacro, { id, ...member }: Member, uses: number): void {
  const noted = members.find(({ key }) => key === member.key);
  if (!noted) return void members.push({ ...member, instances: 1, uses });
  noted.instances++;
  noted.uses += uses;
}
