import type { ReactNode } from 'react';
import { type Place, useSession } from '../workbench/session';
import { placeText } from './wording';

export const LINK_LOOK = 'text-left align-top text-accent hover:underline';

export function PlaceLink({ place }: { place: Place }): ReactNode {
  const session = useSession();
  if (!place.file) return null;
  return (
    <button
      type="button"
      title={place.file}
      className={LINK_LOOK}
      onClick={() => session.openPlace(place)}
    >
      {placeText(place)}
    </button>
  );
}
