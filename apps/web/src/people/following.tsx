import { isSame } from '@pcd/model';
import { TREE_DOCUMENT } from '@pcd/model/documents';
import { type ReactNode, useEffect } from 'react';
import { toast } from 'sonner';
import { Button } from '../ui/button';
import { type Session, useSession, useWorkbench } from '../workbench/session';
import type { WorkbenchState } from '../workbench/state';
import { colourOf, type Presence } from './person';
import type { Lookout, Sight } from './sight';

const LOOK_EVERY_MS = 100;
/** Long enough for a colleague's page to reload. */
const ABSENCE_MS = 5000;
const OWN_MOVES = ['pointerdown', 'wheel', 'keydown'] as const;

function lookoutIn({ chart, diagram, textLookout }: WorkbenchState): Lookout | undefined {
  return chart ?? diagram ?? textLookout;
}

/** Frames the window while it follows a colleague, and tells those who follow this one what it shows. */
export function Following(): ReactNode {
  const session = useSession();
  const followed = useWorkbench((state) => state.followed);
  const isFollowed = useWorkbench(({ others, me }) =>
    others.some(({ follows }) => follows === me.id),
  );
  useEffect(() => (isFollowed ? keepTelling(session) : undefined), [session, isFollowed]);
  useEffect(() => followed && keepFollowing(session, followed), [session, followed]);
  if (!followed) return null;

  const colour = colourOf(followed);
  return (
    <div
      className="pointer-events-none fixed inset-0 z-40 border-2"
      style={{ borderColor: colour }}
    >
      <div
        role="status"
        className="pointer-events-auto mx-auto mt-1 flex w-fit items-center gap-3 rounded-lg py-1 pr-1 pl-3 font-medium text-on-colour shadow-lg"
        style={{ background: colour }}
      >
        Following {followed.name}
        <Button
          className="h-6! text-ink"
          onClick={() => session.store.setState({ followed: undefined })}
        >
          Stop
        </Button>
      </div>
    </div>
  );
}

/** Only while someone follows, as each scroll would otherwise go to everyone in the project. */
function keepTelling({ store, documents }: Session): () => void {
  const { awareness } = documents.open(TREE_DOCUMENT).provider;
  const timer = setInterval(() => {
    const state = store.getState();
    const shown = { page: state.page, sight: lookoutIn(state)?.sight(), viewId: state.viewId };
    const { toldAt, ...told } = awareness.getLocalState()?.['shown'] ?? {};
    if (!isSame(told, shown))
      awareness.setLocalStateField('shown', { ...shown, toldAt: Date.now() });
  }, LOOK_EVERY_MS);
  return () => {
    clearInterval(timer);
    awareness.setLocalStateField('shown', undefined);
  };
}

/** It ends when the colleague leaves, or at the first own click, scroll or key. */
function keepFollowing(session: Session, { id, name }: Presence['person']): () => void {
  const { store, documents, me } = session;
  const { awareness } = documents.open(TREE_DOCUMENT).provider;
  const stop = (): void => store.setState({ followed: undefined });
  let seenAt = Date.now();
  let adopted: { sight: Sight; lookout: Lookout } | undefined;

  function follow(): void {
    // Of several tabs, it is the one that moved last.
    const [tab] = store
      .getState()
      .others.filter(({ person }) => person.id === id)
      .sort((a, b) => (b.shown?.toldAt ?? 0) - (a.shown?.toldAt ?? 0));
    if (tab) seenAt = Date.now();
    else if (Date.now() - seenAt > ABSENCE_MS) {
      toast(`${name} has left.`);
      stop();
    }
    // Two who follow each other would swap their views for ever.
    if (!tab?.shown || (tab.follows === me.id && me.id < id)) return;

    const { viewId, page, sight } = tab.shown;
    if (viewId && viewId !== store.getState().viewId) session.openView(viewId);
    if (!isSame(page, store.getState().page)) store.setState({ page });
    const lookout = lookoutIn(store.getState());
    if (!sight || !lookout || viewId !== store.getState().viewId) return;
    if (adopted?.lookout === lookout && isSame(adopted.sight, sight)) return;
    if (lookout.adopt(sight)) adopted = { sight, lookout };
  }

  const life = new AbortController();
  for (const move of OWN_MOVES) {
    const options = { capture: true, passive: true, signal: life.signal };
    window.addEventListener(move, ({ target }) => isFollowButton(target) || stop(), options);
  }
  awareness.setLocalStateField('follows', id);
  const timer = setInterval(follow, LOOK_EVERY_MS);
  return () => {
    life.abort();
    clearInterval(timer);
    awareness.setLocalStateField('follows', undefined);
  };
}

function isFollowButton(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest('[data-follows]') !== null;
}
