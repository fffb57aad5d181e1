import type { ReactNode } from 'react';
import { useSession } from '../workbench/session';

export function PlaceLink({
  place,
}: {
  place: { file: string; line: number; column?: number };
}): ReactNode {
  const session = useSession();
  if (!place.file) return null;
  return (
    <button
      type="button"
      className="text-left text-accent hover:underline"
      onClick={() => session.openPlace(place)}
    >
      {place.file.split('/').at(-1)}, line {place.line}
    </button>
  );
}
