import { fboxNames, slotOf, withPagesAt } from '@pcd/diagram';
import { type Clip, lastingIdOf, pagesOf } from '@pcd/model/fupla';
import { useQuery } from '@tanstack/react-query';
import { History, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { api, attempt, client } from '../../api/api';
import { Button } from '../../ui/button';
import { Modal } from '../../ui/dialog';
import { Fault } from '../../ui/form';
import { Empty, Heading, timeOf } from '../../ui/parts';
import { adoptSymbols, warnOfDiffering, withDefinitions } from '../clip';
import { type Diagram, newId } from '../diagram';
import { IlFBox } from './il-fbox';
import { refreshTeamFBoxes, type TeamFBox, useTeamFBoxes } from './team-fboxes';

export function showLibraries(diagram: Diagram): void {
  diagram.session.showDialog(<Libraries diagram={diagram} />);
}

function Libraries({ diagram }: { diagram: Diagram }): ReactNode {
  const { showDialog, rights } = diagram.session;
  const { data, error } = useTeamFBoxes(diagram.session);
  return (
    <Modal
      isWide
      title="Team libraries"
      lead="The organisation's own FBoxes. A file keeps the version that it uses."
      onClose={showDialog}
    >
      <Button icon={Plus} disabled={!rights.mayChangeShared} onClick={() => showDialog(<IlFBox />)}>
        New FBox from IL
      </Button>
      <Fault error={error} />
      {[...new Set(data?.map(({ definition }) => definition.family))].map((family) => (
        <section key={family} className="mt-4">
          <Heading>{family}</Heading>
          <ul>
            {data
              ?.filter(({ definition }) => definition.family === family)
              .map((fbox) => (
                <Entry key={fbox.definition.id} diagram={diagram} fbox={fbox} />
              ))}
          </ul>
        </section>
      ))}
      {data?.length === 0 && (
        <Empty text="There are none yet. Write one in IL, or choose Make an FBox in a page's menu." />
      )}
    </Modal>
  );
}

function Entry({ diagram, fbox }: { diagram: Diagram; fbox: TeamFBox }): ReactNode {
  const { session } = diagram;
  const { definition, withdrawn } = fbox;
  const { id: typeId, name, summary } = definition;
  const which = { organisationId: session.project.organisationId, typeId };
  const disabled = !session.rights.mayChangeShared;
  const [showsVersions, setShowsVersions] = useState(false);
  const versions = useQuery(api.libraries.versions.queryOptions(which, { enabled: showsVersions }));

  async function edit(version: number): Promise<void> {
    const source = await client.libraries.source.query({ ...which, version });
    if (source.kind === 'il') session.showDialog(<IlFBox former={definition} source={source} />);
    else openPage(diagram, source.clip);
  }
  const withdraw = (): Promise<void> =>
    client.libraries.withdraw.mutate({ ...which, withdrawn: !withdrawn }).then(refreshTeamFBoxes);

  return (
    <li className="border-b py-2">
      <div className="flex items-center gap-1.5">
        <div className="min-w-0 grow wrap-anywhere">
          <b className="font-medium">{name}</b> <span className="text-muted">{summary}</span>
          <p className="text-xs text-muted">
            Version {definition.version}
            {withdrawn && ', withdrawn'}
          </p>
        </div>
        <Button
          look="quiet"
          icon={History}
          aria-label={`Versions of ${name}`}
          aria-expanded={showsVersions}
          onClick={() => setShowsVersions(!showsVersions)}
        />
        <Button look="quiet" disabled={disabled} onClick={() => void attempt(withdraw)}>
          {withdrawn ? 'Offer again' : 'Withdraw'}
        </Button>
        <Button
          aria-label={`Edit ${name}`}
          disabled={disabled}
          onClick={() => void attempt(() => edit(definition.version))}
        >
          Edit
        </Button>
      </div>
      {showsVersions &&
        versions.data?.map(({ version, note, authorName, publishedAt }) => (
          <div key={version} className="mt-1 flex items-center gap-2 pl-4">
            <p className="grow wrap-anywhere">
              {version}. {note}{' '}
              <span className="text-muted">
                {authorName}, {timeOf(publishedAt)}
              </span>
            </p>
            <Button
              look="quiet"
              disabled={disabled}
              onClick={() => void attempt(() => edit(version))}
            >
              Start from version {version}
            </Button>
          </div>
        ))}
    </li>
  );
}

/** Its FBoxes keep their ids and names, by which a new version finds the values that were set on the old. */
function openPage(diagram: Diagram, clip: Clip): void {
  const { fupla, page: shown, isReadOnly } = diagram.state;
  const slot = slotOf(fupla, shown?.id ?? '', 1);
  if (!slot || isReadOnly || diagram.elementId)
    throw new Error('Open a page of a Fupla file that can be changed first.');
  const ids = new Set(clip.pages.flatMap(({ items }) => items).map(lastingIdOf));
  const original = pagesOf(fupla).find((page) =>
    page.items.some((item) => ids.has(lastingIdOf(item))),
  );
  const taken = fboxNames(pagesOf(fupla));
  const twin = [...fboxNames(clip.pages)].find((name) => taken.has(name));
  if (!original && twin)
    throw new Error(`This file has an FBox named ${twin} too. Use another file.`);

  diagram.session.showDialog();
  if (original) {
    diagram.showPage(original.id);
    return void toast(
      'It was made from this page. To get the page as it was then, use another file.',
    );
  }
  const { pages, differing } = adoptSymbols(diagram, clip);
  const disabled = pages.map((page) => ({ ...page, id: newId(), disabled: true }));
  diagram.edit((now) => withPagesAt(withDefinitions(now, clip), slot, disabled));
  diagram.showPage(disabled[0]?.id ?? '');
  toast('Its page is added, disabled. Change it, then choose Make an FBox in its menu.');
  warnOfDiffering(differing);
}
