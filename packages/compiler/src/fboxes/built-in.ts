import type { FBoxType } from '../fupla/fbox-type';

/** One moment of an example. Pins, adjust parameters and variables go by their ids. */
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
  steps: ExampleStep[];
}

export interface BuiltInFBox extends FBoxType {
  help: string;
  example: FBoxExample;
}

/** An FBox of a family, whose id is without the family's. */
export type FamilyMember = Omit<BuiltInFBox, 'family' | 'version'>;

export function family(id: string, name: string, members: FamilyMember[]): BuiltInFBox[] {
  return members.map((member) => ({
    ...member,
    id: `${id}.${member.id}`,
    family: name,
    version: 1,
  }));
}

/** The code of each stretchable row in turn. */
export function each(rows: number[], code: (row: number) => string): string {
  return rows.map(code).join('\n');
}
