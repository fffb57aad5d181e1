import { type FBox, pagesOf, TEAM_PREFIX } from '@pcd/model/fupla';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { Button } from '../../ui/button';
import { countOf } from '../../ui/parts';
import type { Diagram } from '../diagram';
import { useTeamFBoxes } from './team-fboxes';
import { updated } from './update-fboxes';

interface Props {
  diagram: Diagram;
  item: FBox;
}

/** For a team's FBox: its version, and the offer of a newer one. */
export function FBoxVersion(props: Props): ReactNode {
  return props.item.type.startsWith(TEAM_PREFIX) && <Version {...props} />;
}

function Version({ diagram, item }: Props): ReactNode {
  const { data = [] } = useTeamFBoxes(diagram.session);
  const { type, version = 1 } = item;
  const newer = data.find(
    ({ definition, withdrawn }) =>
      definition.id === type && definition.version > version && !withdrawn,
  );
  if (!newer) return <p className="text-muted">Version {version}</p>;

  const { definition, note } = newer;
  const outdated = pagesOf(diagram.state.fupla)
    .flatMap(({ items }) => items)
    .filter(
      (each) =>
        each.kind === 'fbox' && each.type === type && (each.version ?? 1) < definition.version,
    )
    .map(({ id }) => id);

  function update(ids: string[]): void {
    const { fupla, symbols } = diagram.state;
    const surroundings = {
      definitions: [...fupla.definitions, definition],
      viewOf: symbols.viewOf,
    };
    const { lostWires, lostSettings, ...result } = updated(
      fupla,
      new Set(ids),
      definition,
      surroundings,
    );
    diagram.edit(() => result.fupla);
    diagram.focus();
    const lost = [
      lostWires && countOf(lostWires, 'wire'),
      lostSettings && countOf(lostSettings, 'setting'),
    ];
    if (lost.some(Boolean))
      toast.warning(
        `Version ${definition.version} has no place for ${lost.filter(Boolean).join(' and ')}.`,
      );
  }

  return (
    <section
      aria-label="Newer version"
      className="flex flex-col gap-2 rounded-md border bg-panel p-2"
    >
      <p className="wrap-anywhere">
        This is version {version}, and version {definition.version} is available.{' '}
        <span className="text-muted">{note}</span>
      </p>
      <div className="flex flex-wrap gap-2">
        <Button onClick={() => update([item.id])}>Update this one</Button>
        {outdated.length > 1 && (
          <Button onClick={() => update(outdated)}>
            Update all {outdated.length} in this file
          </Button>
        )}
      </div>
    </section>
  );
}
