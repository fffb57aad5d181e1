import type { ReactNode } from 'react';
import { type Place, useSession, useWorkbench } from '../workbench/session';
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
