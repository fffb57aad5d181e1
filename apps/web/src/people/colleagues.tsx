import type { ReactNode } from 'react';
import { useSession, useWorkbench } from '../workbench/session';
import { Avatar, colourOf, type Presence } from './person';

/** Someone with two tabs open is shown once. */
function onePerPerson(present: Presence[]): Presence[] {
  return [...new Map(present.map((presence) => [presence.person.id, presence])).values()];
}

export function Colleagues(): ReactNode {
  const session = useSession();
  const present = useWorkbench(({ others }) => others);
  const followedId = useWorkbench(({ followed }) => followed?.id);
  const colleagues = onePerPerson(present).filter(({ person }) => person.id !== session.me.id);

  return colleagues.map(({ person }) => (
    <button
      key={person.id}
      type="button"
      data-follows
      title={`Follow ${person.name}`}
      aria-label={`Follow ${person.name}`}
      aria-pressed={person.id === followedId}
      className="-mr-1.5 rounded-full"
      onClick={() =>
        session.store.setState({ followed: person.id === followedId ? undefined : person })
      }
    >
      <Avatar person={person} />
    </button>
  ));
}

/** A dot for each colleague who is looking at the view. */
export function Visitors({ viewId }: { viewId: string }): ReactNode {
  const present = useWorkbench(({ others }) => others);
  return onePerPerson(present.filter((presence) => presence.viewId === viewId)).map(
    ({ person }) => (
      <span
        key={person.id}
        aria-hidden
        title={`${person.name} is here`}
        className="size-2 shrink-0 rounded-full"
        style={{ background: colourOf(person) }}
      />
    ),
  );
}
