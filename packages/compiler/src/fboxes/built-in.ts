import type { Variable } from '@pcd/model/fupla';
import { type Code, type FBoxType, rowsOf } from '../fupla/fbox-type';

/**
 * One moment of an example. Pins, adjust parameters and variables go by their ids, and anything else
 * by its address or symbol.
 */
export interface ExampleStep {
  set?: Record<string, number>;
  /** In seconds. Without it, one cycle runs. */
  wait?: number;
  expect?: Record<string, number>;
}

/** The help shows it as a table, and a test runs it on the virtual PCD. */
export interface FBoxExample {
  about: string;
  size?: number;
  values?: Record<string, number>;
  /** What stands in the fields on the face. */
  operands?: Record<string, string>;
  /** The lines of an IL file that holds the blocks and symbols that those fields name. */
  il?: string[];
  /** The controller's time at the start, such as `2026-01-05 05:59:58`. */
  clock?: string;
  steps: ExampleStep[];
}

export interface BuiltInFBox extends FBoxType {
  help: string;
  example: FBoxExample;
}

/**
 * An FBox of a family, whose id is without the family's. So that pieces of code can be put together,
 * a label may recur, and the registers `tmp1` to `tmp9` need no declaring.
 */
export type FamilyMember = Omit<BuiltInFBox, 'family' | 'version'>;

/** What several FBoxes of one make have in common. */
export type Workings = Omit<FamilyMember, 'id' | 'name' | 'summary' | 'help' | 'example'>;

export function family(id: string, name: string, members: FamilyMember[]): BuiltInFBox[] {
  return members.map(({ code, variables = [], ...member }) => ({
    ...member,
    id: `${id}.${member.id}`,
    family: name,
    version: 1,
    variables: [...variables, ...temporariesOf(code, member)],
    code: (variant) => withOwnLabels(typeof code === 'string' ? code : code(variant)),
  }));
}

/** The code of each stretchable row in turn. */
export function each(rows: number[], code: (row: number) => string): string {
  return rows.map(code).join('\n');
}

function temporariesOf(code: Code, member: Pick<FBoxType, 'stretch' | 'adjust'>): Variable[] {
  const { stretch, adjust = [] } = member;
  const rows = rowsOf(Math.min(stretch?.max ?? 0, 3));
  const constants = Object.fromEntries(adjust.map(({ id, max }) => [id, max]));
  const text = typeof code === 'string' ? code : code({ rows, constants });
  return [...new Set(text.match(/\btmp\d\b/g))].map((id) => ({ id, type: 'integer' }));
}

/** No jump goes backward, so each means the next label of its name. Numbers those that recur. */
function withOwnLabels(code: string): string {
  const passed = new Map<string, number>();
  return code.replace(/\b[a-z_]+(?=:)|(?<=\bJR (?:[A-Z] )?)[a-z_]+/g, (label, at: number) => {
    const count = passed.get(label) ?? 0;
    if (code[at + label.length] === ':') passed.set(label, count + 1);
    return count ? `${label}_${count + 1}` : label;
  });
}
