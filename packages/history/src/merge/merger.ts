import { z } from 'zod';
import { hashOf } from '../outline';

const sideSchema = z.enum(['main', 'draft']);
export type Side = z.infer<typeof sideSchema>;

export const SIDES = sideSchema.options;

/** What the draft started from, and what each side has made of it. */
export type Sides<T> = Record<Side | 'base', T>;

export function mapSides<From, To>(sides: Sides<From>, change: (side: From) => To): Sides<To> {
  return { base: change(sides.base), main: change(sides.main), draft: change(sides.draft) };
}

export function otherSide(side: Side): Side {
  return side === 'main' ? 'draft' : 'main';
}

/** `both` is for lines only: those of the main line, and then those of the draft. */
const choiceSchema = z.enum([...SIDES, 'both']);
export type Choice = z.infer<typeof choiceSchema>;

/** By the id of the clash. */
export const choicesSchema = z.record(z.string().length(16), choiceSchema);
export type Choices = z.infer<typeof choicesSchema>;

/** Two edits that cannot both hold. `main` and `draft` say what each side wants. */
export interface Clash extends Record<Side, string> {
  /** It stays while the same two edits clash, so a choice never falls on what nobody has seen. */
  id: string;
  /** From the device down to the field. */
  where: string[];
  isCode: boolean;
  allowsBoth: boolean;
  choice?: Choice | undefined;
}

/** Knows where in the project a merge is, and notes what clashes there. */
export class Merger {
  constructor(
    private readonly choices: Choices,
    readonly clashes: Clash[] = [],
    private readonly ids: string[] = [],
    private readonly where: string[] = [],
  ) {}

  within(id: string, title: string): Merger {
    const where = title ? [...this.where, title] : this.where;
    return new Merger(this.choices, this.clashes, [...this.ids, id], where);
  }

  /** Until someone has chosen, the draft's side stands in. */
  choose(values: Record<Side, unknown>, words: Record<Side, string>, isCode = false): Side {
    return this.ask(values, words, { isCode, allowsBoth: false }) === 'main' ? 'main' : 'draft';
  }

  chooseLines({ main, draft }: Record<Side, string[]>): string[] {
    const words = { main: main.join('\n'), draft: draft.join('\n') };
    const allowsBoth = main.length > 0 && draft.length > 0;
    const choice = this.ask({ main, draft }, words, { isCode: true, allowsBoth });
    return { main, draft, both: [...main, ...draft] }[choice ?? 'draft'];
  }

  private ask(
    values: Record<Side, unknown>,
    { main, draft }: Record<Side, string>,
    kind: Pick<Clash, 'isCode' | 'allowsBoth'>,
  ): Choice | undefined {
    const id = hashOf(JSON.stringify([this.ids, values.main, values.draft])).slice(0, 16);
    const given = this.choices[id];
    const choice = given === 'both' && !kind.allowsBoth ? undefined : given;
    this.clashes.push({ id, where: this.where, main, draft, ...kind, choice });
    return choice;
  }
}
