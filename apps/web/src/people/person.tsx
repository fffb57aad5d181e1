import type { ReactNode } from 'react';
import type { Awareness } from 'y-protocols/awareness';
import { z } from 'zod';
import { pageSchema } from '../workbench/page-links';
import { sightSchema } from './sight';

const COLOURS = 6;

const personSchema = z.object({
  id: z.string(),
  name: z.string().max(100),
  /** Their place among the organisation's members. */
  seat: z.int().nonnegative(),
});
export type Person = z.infer<typeof personSchema>;

const presenceSchema = z.object({
  person: personSchema,
  viewId: z.string().optional(),
  /** The id of the person whom they follow. */
  follows: z.string().optional(),
  /** Told only while someone follows them. */
  shown: z
    .object({
      viewId: z.string().optional(),
      page: pageSchema.optional(),
      sight: sightSchema.optional(),
      toldAt: z.number(),
    })
    .optional()
    .catch(undefined),
});

/** One browser tab of someone who is in the project. */
export interface Presence extends z.infer<typeof presenceSchema> {
  clientId: number;
}

export function othersIn(awareness: Awareness): Presence[] {
  return [...awareness.getStates()].flatMap(([clientId, state]) => {
    const { data } = presenceSchema.safeParse(state);
    return data && clientId !== awareness.clientID ? [{ ...data, clientId }] : [];
  });
}

export function tokenOf({ seat }: Person): `person-${number}` {
  return `person-${seat % COLOURS}`;
}

export function colourOf(person: Person): string {
  return `var(--color-${tokenOf(person)})`;
}

export function Avatar({ person }: { person: Person }): ReactNode {
  const initials = person.name.split(/\s+/, 2).map(([letter]) => letter);
  return (
    <span
      aria-hidden
      className="grid size-7 shrink-0 place-items-center rounded-full border-2 border-surface text-[10px] font-semibold text-on-colour uppercase"
      style={{ background: colourOf(person) }}
    >
      {initials}
    </span>
  );
}
