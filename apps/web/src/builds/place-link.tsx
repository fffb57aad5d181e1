import type { ReactNode } from 'react';
import { activeDevice, type Place, useSession, useWorkbench } from '../workbench/session';
import { spanOfLine } from './diagram-il';
import { placeText } from './wording';

export const LINK_LOOK = 'text-left align-top text-accent hover:underline';

export function PlaceLink({ place }: { place: Place }): ReactNode {
  const session = useSession();
  const onDiagram = useWorkbench(
    ({ check }) => spanOfLine(check, place.file, place.line ?? 0)?.title,
  );
  if (!place.file) return null;
  return (
    <button
      type="button"
      title={place.file}
      className={LINK_LOOK}
      onClick={() => session.openPlace(place)}
    >
      {placeText(place, onDiagram)}
    </button>
  );
}

/** In a list that mixes devices, whose files often have the same names. */
export function PlaceInProject({ place }: { place: Place }): ReactNode {
  const active = useWorkbench((state) => activeDevice(state)?.name);
  const device = place.file.split('/').at(-2);
  return (
    <>
      {device && device !== active && <span className="text-muted">{device}: </span>}
      <PlaceLink place={place} />
    </>
  );
}
