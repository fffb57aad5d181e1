import {
  FBOXES,
  type FBoxType,
  type Matches,
  shapeFor,
  suggestMatches,
  type UnknownMacro,
} from '@pcd/compiler/fupla';
import { knownMatches } from '@pcd/pg5/macros';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { client } from '../../api/api';
import { Button } from '../../ui/button';
import { Fault, SearchField } from '../../ui/form';
import { countOf } from '../../ui/parts';
import { Picker } from '../../ui/setting';
import { useSession } from '../../workbench/session';
import { searchFBoxes } from '../library';
import { useTeamFBoxes } from '../team/team-fboxes';
import { consequencesOf } from './consequences';
import { MatchTable } from './match-table';

interface Props {
  unknown: UnknownMacro;
  onBack(): void;
  onDone(): Promise<unknown>;
}

export function ReplaceForm({ unknown, onBack, onDone }: Props): ReactNode {
  const session = useSession();
  const { data: published = [] } = useTeamFBoxes(session);
  const teams = published.flatMap(({ definition, withdrawn }) => (withdrawn ? [] : definition));
  const [search, setSearch] = useState('');
  const [choice, setChoice] = useState<{ type: FBoxType; matches: Matches }>();
  const { macro, count } = unknown;

  const replacement = useMutation({
    async mutationFn({ type, matches }: NonNullable<typeof choice>) {
      const fbox = teams.find(({ id }) => id === type.id) ?? type.id;
      const projectId = session.project.id;
      await session.documents.untilSaved();
      const done = await client.fboxes.replace.mutate({ projectId, macro, fbox, matches });
      toast.success(`${type.name} has replaced ${countOf(done.count, 'instance')} of ${macro}.`);
      await onDone();
    },
  });
  function choose(type: FBoxType | undefined): void {
    replacement.reset();
    if (!type) return setChoice(undefined);
    const known = knownMatches(unknown, type.id);
    setChoice({ type, matches: suggestMatches(unknown, shapeFor(unknown, type), known) });
  }
  const found = searchFBoxes([...teams, ...FBOXES], search);
  const offered = choice && !found.includes(choice.type) ? [choice.type, ...found] : found;
  const shape = choice && shapeFor(unknown, choice.type);

  return (
    <div className="flex flex-col gap-3">
      <div className="grid grid-cols-[2fr_3fr] gap-2">
        <SearchField
          label="Search FBoxes"
          autoFocus
          value={search}
          onChange={({ target: { value } }) => {
            setSearch(value);
            if (value.trim()) choose(searchFBoxes([...teams, ...FBOXES], value)[0]);
          }}
        />
        <Picker<FBoxType | undefined>
          aria-label="New FBox"
          value={choice?.type}
          options={[
            [undefined, offered.length > 0 ? 'Choose an FBox' : 'No FBox matches'],
            ...offered.map((type) => [type, `${type.name} · ${type.family}`] as const),
          ]}
          onPick={choose}
        />
      </div>
      {choice && <p className="text-muted">{choice.type.summary}</p>}
      <MatchTable
        unknown={unknown}
        shape={shape}
        matches={choice?.matches ?? {}}
        onChange={(matches) => choice && setChoice({ ...choice, matches })}
      />
      {choice && shape && (
        <ul aria-label="Consequences" aria-live="polite" className="flex flex-col gap-1">
          {consequencesOf(unknown, shape, choice.matches).map(({ text, isLoss }) => (
            <li key={text} className={isLoss ? 'text-warning' : 'text-muted'}>
              {text}
            </li>
          ))}
        </ul>
      )}
      <Fault error={replacement.error} />
      <div className="flex justify-between">
        <Button className="h-9" onClick={onBack}>
          All unknown FBoxes
        </Button>
        <Button
          look="primary"
          className="h-9"
          isBusy={replacement.isPending}
          disabled={!choice || replacement.isPending}
          onClick={() => choice && replacement.mutate(choice)}
        >
          {count === 1 ? 'Replace it' : `Replace all ${count}`}
        </Button>
      </div>
    </div>
  );
}
