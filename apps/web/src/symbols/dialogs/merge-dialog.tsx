import type { CodePage } from '@pcd/model';
import type { SymbolList } from '@pcd/pg5';
import { matchSymbols } from '@pcd/pg5/merge';
import { type ReactNode, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { Button } from '../../ui/button';
import { Modal } from '../../ui/dialog';
import { Fault, INPUT_LOOK } from '../../ui/form';
import { countOf } from '../../ui/parts';
import {
  canReplace,
  type Incoming,
  type IncomingList,
  merge,
  type Resolution,
  type SymbolMatch,
} from '../sheet/merging';
import { type Gap, programFiles } from '../sheet/selected';
import type { Sheet } from '../sheet/sheet';
import { EncodingLine } from './encoding-line';
import { MergePreview } from './merge-preview';

export interface MergeJob {
  title: string;
  list: IncomingList & Partial<Pick<SymbolList, 'problems' | 'encoding'>>;
  /** Set if the list is from a file. */
  readAgain?(codePage: CodePage): Promise<SymbolList>;
  gap: Gap;
}

const NO_PROBLEMS: SymbolList['problems'] = [];

const FOR_ALL: [Resolution, string][] = [
  ['keep', 'Keep mine'],
  ['replace', 'Replace'],
  ['both', 'Keep both'],
];

/** Shows what a list would change, and changes nothing until it is told to. */
export function MergeDialog({ sheet, job }: { sheet: Sheet; job: MergeJob }): ReactNode {
  const { gap } = job;
  const [list, setList] = useState(job.list);
  const { problems = NO_PROBLEMS, encoding } = list;
  const entries = useStore(sheet.store, (state) => state.entries);
  const [files] = useState(() => programFiles(sheet.state).filter(({ readOnly }) => !readOnly));
  const [fileId, setFileId] = useState(
    () => (files.find(({ id }) => id === sheet.state.file?.id) ?? files[0])?.id ?? '',
  );
  const [chosen, setChosen] = useState<ReadonlyMap<Incoming, Resolution>>(new Map());
  const [fault, setFault] = useState<unknown>();
  const matches = useMemo(() => matchSymbols(list, fileId, entries), [list, fileId, entries]);

  function resolve(match: SymbolMatch): Resolution {
    const resolution = chosen.get(match.incoming) ?? 'keep';
    return resolution === 'replace' && !canReplace(match) ? 'keep' : resolution;
  }
  function choose(some: SymbolMatch[], resolution: Resolution): void {
    setChosen(new Map([...chosen, ...some.map(({ incoming }) => [incoming, resolution] as const)]));
  }
  function apply(): void {
    try {
      merge(sheet, matches, resolve, { fileId, gap });
      sheet.session.showDialog();
    } catch (error) {
      setFault(error);
    }
  }

  const clashes = matches.filter(({ kind }) => kind === 'clash');
  const same = matches.filter(({ kind }) => kind === 'same');
  const added = matches.filter((match) => match.kind === 'new' || resolve(match) === 'both').length;
  const replaced = clashes.filter((match) => resolve(match) === 'replace').length;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const twins = matches.filter((match) => match.kind === 'new' && match.alike?.in === 'name');
  const ofTwins = twins.length > 0 ? ` (${twins.length} with a namesake in another file)` : '';
  const summary = [
    `${matches.length - clashes.length - same.length} new${ofTwins}`,
    `${same.length} already there`,
    `${clashes.length} ${clashes.length === 1 ? 'clash' : 'clashes'}`,
    errors > 0 && `${countOf(errors, 'row')} left out for an error`,
  ];
  const outcome = [
    added > 0 && `add ${countOf(added, 'symbol')}`,
    replaced > 0 && `replace ${replaced}`,
  ];

  return (
    <Modal
      isWide
      title={job.title}
      lead={`${summary.filter(Boolean).join(', ')}.`}
      onClose={sheet.session.showDialog}
    >
      <div className="flex flex-col gap-3">
        <div className="flex flex-wrap items-center gap-2">
          <label className="mr-auto flex items-center gap-2">
            Into
            <select
              className={`h-7 ${INPUT_LOOK}`}
              value={fileId}
              onChange={({ target }) => setFileId(target.value)}
            >
              {files.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          </label>
          {clashes.length > 0 && (
            <div role="group" aria-label="For all clashes" className="flex items-center gap-2">
              <span className="text-muted">For all clashes</span>
              {FOR_ALL.map(([resolution, label]) => (
                <Button key={resolution} onClick={() => choose(clashes, resolution)}>
                  {label}
                </Button>
              ))}
            </div>
          )}
        </div>
        {encoding && (
          <EncodingLine
            encoding={encoding}
            onChoose={(codePage) => void job.readAgain?.(codePage).then(setList, setFault)}
          />
        )}
        <MergePreview
          {...{ matches, problems, resolve }}
          onChoose={(match, resolution) => choose([match], resolution)}
        />
        <Fault error={fault} />
        <Button look="primary" className="h-9" disabled={added + replaced === 0} onClick={apply}>
          <span className="first-letter:uppercase">
            {outcome.filter(Boolean).join(' and ') || 'nothing to change'}
          </span>
        </Button>
      </div>
    </Modal>
  );
}
