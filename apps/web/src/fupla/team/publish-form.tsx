import {
  type Definition,
  type FBoxSource,
  fboxSourceSchema,
  type SourceFault,
} from '@pcd/model/fupla';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useId, useRef, useState } from 'react';
import { toast } from 'sonner';
import { client } from '../../api/api';
import { Button } from '../../ui/button';
import { Fault, Field } from '../../ui/form';
import { useSession } from '../../workbench/session';
import { refreshTeamFBoxes, useTeamFBoxes } from './team-fboxes';

export const PART_NAMES = { code: 'Code', startCode: 'Cold-start code' };

interface Props<Source extends FBoxSource> {
  source: Source;
  onChange(source: Source): void;
  /** The version that it will follow, unless it is a new FBox. */
  former: Definition | undefined;
  onPublished(): void;
  /** Gets the faults of the last trial build. */
  children(faults: SourceFault[]): ReactNode;
}

/** What FBoxes from IL and from a page have in common: a name, a trial build, and publishing. */
export function PublishForm<Source extends FBoxSource>(props: Props<Source>): ReactNode {
  const { source, onChange, former, onPublished, children } = props;
  const session = useSession();
  const { organisationId } = session.project;
  const { data = [] } = useTeamFBoxes(session);
  const [library, setLibrary] = useState<string>();
  const [note, setNote] = useState('');
  const form = useRef<HTMLFormElement>(null);
  const librariesId = useId();
  const libraries = [...new Set(data.map(({ definition }) => definition.family))];
  const chosen = former?.family ?? library ?? libraries[0] ?? '';

  const trial = useMutation({
    async mutationFn({ source, publishes }: { source: Source; publishes: boolean }) {
      const input = { organisationId, source: fboxSourceSchema.parse(source) };
      if (!publishes) return client.libraries.check.mutate(input);
      const follows = former && { typeId: former.id, version: former.version };
      const made = await client.libraries.publish.mutate({
        ...input,
        library: chosen,
        note,
        follows,
      });
      if (!made.definition) return made;
      await refreshTeamFBoxes();
      toast(`${made.definition.name} is published as version ${made.definition.version}.`);
      onPublished();
      return made;
    },
  });
  const { faults = [], definition } = trial.data ?? {};
  const isCurrent = trial.variables?.source === source;
  const isBusy = (publishes: boolean): boolean =>
    trial.isPending && trial.variables.publishes === publishes;

  return (
    <form ref={form} className="flex flex-col gap-3" onSubmit={(event) => event.preventDefault()}>
      <div className="grid grid-cols-[1fr_1fr_2fr] gap-3 *:min-w-0 [&_:disabled]:opacity-60">
        <Field
          label="Name"
          maxLength={100}
          value={source.name}
          onChange={({ target }) => onChange({ ...source, name: target.value })}
        />
        <Field
          label="Library"
          maxLength={100}
          list={librariesId}
          disabled={former !== undefined}
          value={chosen}
          onChange={({ target }) => setLibrary(target.value)}
        />
        <Field
          label="Summary"
          required={false}
          maxLength={400}
          value={source.summary}
          onChange={({ target }) => onChange({ ...source, summary: target.value })}
        />
      </div>
      <datalist id={librariesId}>
        {libraries.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {children(isCurrent ? faults : [])}
      <Field
        label="Help"
        required={false}
        maxLength={20_000}
        value={source.help ?? ''}
        onChange={({ target }) => onChange({ ...source, help: target.value })}
      />
      {former && (
        <Field
          label="What has changed"
          required={false}
          maxLength={400}
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
      )}
      <div className="sticky -bottom-6 -mb-6 flex items-end gap-2 border-t bg-surface py-3">
        <div
          role="status"
          tabIndex={faults.length > 3 ? 0 : undefined}
          className="max-h-24 min-w-0 grow self-center overflow-auto"
        >
          <Fault error={trial.error} />
          {definition && isCurrent && <p>It builds.</p>}
          {faults.map(({ message, at, isWarning }, index) => (
            <p key={index} className={isWarning ? 'text-warning' : 'text-danger'}>
              {at && `${PART_NAMES[at.part]}, line ${at.line}: `}
              {message}
            </p>
          ))}
        </div>
        {[false, true].map((publishes) => (
          <Button
            key={String(publishes)}
            look={publishes ? 'primary' : 'plain'}
            className="h-9"
            isBusy={isBusy(publishes)}
            disabled={trial.isPending}
            onClick={() => form.current?.reportValidity() && trial.mutate({ source, publishes })}
          >
            {publishes ? `Publish version ${(former?.version ?? 0) + 1}` : 'Trial build'}
          </Button>
        ))}
      </div>
    </form>
  );
}
