import type { FBoxType } from '@pcd/compiler/fupla';
import { addedAt, snap } from '@pcd/diagram';
import clsx from 'clsx';
import { CircleHelp, Library, Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { Branch } from '../project/tree-rows';
import { Button } from '../ui/button';
import { SearchField } from '../ui/form';
import { Empty, Toolbar } from '../ui/parts';
import { type Diagram, useDiagram } from './diagram';
import { showFBoxHelp } from './fbox-help';
import { fboxOf, fboxTypes, searchFBoxes, startFBoxDrag } from './library';
import { showLibraries } from './team/libraries-dialog';
import { useTeamFBoxes } from './team/team-fboxes';

const useFavourites = create(
  persist(() => ({ ids: [] as string[] }), { name: 'fbox-favourites', version: 1 }),
);

// The panel is unmounted whenever another tab is shown.
const useFilter = create(() => ({ text: '' }));

export function FBoxSelector({ diagram }: { diagram: Diagram }): ReactNode {
  const { text } = useFilter();
  const { ids } = useFavourites();
  useDiagram(diagram, ({ symbols }) => symbols.definitions);
  useTeamFBoxes(diagram.session);
  const types = fboxTypes(diagram);
  const favourites = types.filter(({ id }) => ids.includes(id));
  const matches = searchFBoxes(types, text);
  const rows = (some: FBoxType[], showsFamily = false): ReactNode =>
    some.map((type) => <Entry key={type.id} {...{ diagram, type, showsFamily }} />);

  return (
    <Toolbar
      tools={
        <>
          <SearchField
            label="Filter FBoxes"
            className="w-full min-w-0"
            value={text}
            onChange={({ target }) => useFilter.setState({ text: target.value })}
            onKeyDown={({ key }) =>
              key === 'Enter' && text && matches[0] && place(diagram, matches[0])
            }
          />
          <Button
            look="quiet"
            icon={Library}
            aria-label="Team libraries"
            title="Team libraries"
            disabled={!diagram.session.rights.maySeeShared}
            onClick={() => showLibraries(diagram)}
          />
        </>
      }
    >
      {text.trim() ? (
        rows(matches, true)
      ) : (
        <>
          {favourites.length > 0 && <Branch name="Favourites">{rows(favourites, true)}</Branch>}
          {[...new Set(types.map(({ family }) => family))].map((family) => (
            <Branch key={family} name={family} isOpenAtFirst={false}>
              {rows(types.filter((type) => type.family === family))}
            </Branch>
          ))}
        </>
      )}
      {matches.length === 0 && <Empty text="No FBox has that in its name or summary." />}
    </Toolbar>
  );
}

function place(diagram: Diagram, type: FBoxType): void {
  const { editor, layout, camera } = diagram;
  diagram.store.setState({ showsIl: false });
  editor.commit(addedAt(layout, fboxOf(type), snap(camera.centre)));
  diagram.revealSelection();
  setTimeout(() => diagram.focus());
}

interface EntryProps {
  diagram: Diagram;
  type: FBoxType;
  showsFamily: boolean;
}

const ICON_LOOK = 'grid size-6 shrink-0 place-items-center rounded text-muted hover:bg-line';
const QUIET_LOOK = 'opacity-0 group-focus-within:opacity-100 group-hover:opacity-100';

function Entry({ diagram, type, showsFamily }: EntryProps): ReactNode {
  const isFavourite = useFavourites(({ ids }) => ids.includes(type.id));
  const toggleFavourite = (): unknown =>
    useFavourites.setState(({ ids }) => ({
      ids: isFavourite ? ids.filter((id) => id !== type.id) : [...ids, type.id],
    }));
  const help = (): void => showFBoxHelp(diagram.session, type);

  return (
    <div className="group flex h-7 items-center pr-1 hover:bg-hover">
      <button
        type="button"
        draggable
        title={type.summary}
        className="flex h-full min-w-0 grow cursor-grab! items-center gap-2 pl-7 text-left"
        onDragStart={({ dataTransfer }) => startFBoxDrag(dataTransfer, type)}
        onClick={() => place(diagram, type)}
        onKeyDown={(event) => {
          if (event.key !== 'F1') return;
          event.preventDefault();
          help();
        }}
      >
        <span className="truncate">{type.name}</span>
        {showsFamily && <span className="truncate text-xs text-muted">{type.family}</span>}
      </button>
      <button
        type="button"
        aria-label={`Help on ${type.name}`}
        className={clsx(ICON_LOOK, QUIET_LOOK)}
        onClick={help}
      >
        <CircleHelp size={14} />
      </button>
      <button
        type="button"
        aria-label={`Favourite: ${type.name}`}
        aria-pressed={isFavourite}
        className={clsx(ICON_LOOK, !isFavourite && QUIET_LOOK)}
        onClick={toggleFavourite}
      >
        <Star size={14} className={clsx(isFavourite && 'fill-lamp text-warning')} />
      </button>
    </div>
  );
}
