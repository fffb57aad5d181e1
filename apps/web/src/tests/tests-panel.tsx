import type { Outputs } from '@pcd/api/router';
import { FilePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Diagnostics } from '../builds/messages-panel';
import { PlaceInProject } from '../builds/place-link';
import { NewFileDialog } from '../project/file-dialogs';
import { Button } from '../ui/button';
import { Tick } from '../ui/form';
import { Empty, Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { CommandButton } from '../workbench/command-button';
import { useCommands } from '../workbench/commands';
import { activeDevice, useSession, useWorkbench } from '../workbench/session';
import { failedFirst, type Result, TEST_COLUMN } from './results';

type TestRun = Outputs['tests']['run'];

const COLUMNS: Column<Result>[] = [
  TEST_COLUMN,
  {
    title: 'Place',
    look: 'w-56',
    cell: ({ file, line, failures }) => (
      <PlaceInProject place={{ file, line: failures[0]?.line ?? line }} />
    ),
  },
];

export function TestsPanel(): ReactNode {
  const { store } = useSession();
  const { test } = useCommands();
  const run = useWorkbench((state) => state.testRun);
  const isOutdated = useWorkbench((state) => state.isTestRunOutdated);
  const cancel = useWorkbench((state) => state.cancelTests);
  const showsCoverage = useWorkbench((state) => state.showsCoverage);

  return (
    <Toolbar
      tools={
        <>
          <CommandButton command={test} />
          {cancel && <Button onClick={cancel}>Cancel</Button>}
          <p role="status" className="grow">
            {run && summary(run)}
            {run && isOutdated && <span className="text-warning"> · edited since this run</span>}
          </p>
          <Tick
            label="Show coverage"
            checked={showsCoverage}
            onChange={({ target }) => store.setState({ showsCoverage: target.checked })}
          />
        </>
      }
    >
      {cancel ? (
        <Empty text="The tests are running." />
      ) : run && run.results.length + run.buildErrors.length > 0 ? (
        <Results {...run} />
      ) : (
        <NoResults hasRun={Boolean(run)} />
      )}
    </Toolbar>
  );
}

function NoResults({ hasRun }: { hasRun: boolean }): ReactNode {
  const { showDialog } = useSession();
  const device = useWorkbench(activeDevice);
  return (
    <Empty
      text={`${hasRun ? 'There are no tests. They' : 'Tests'} run on a fresh virtual PCD, in simulated time.`}
    >
      {device && !device.readOnly && (
        <Button
          icon={FilePlus}
          onClick={() => showDialog(<NewFileDialog device={device} kind="test" />)}
        >
          New test file
        </Button>
      )}
    </Empty>
  );
}

function Results({ buildErrors, results, warnings }: TestRun): ReactNode {
  if (buildErrors.length > 0) return <Diagnostics diagnostics={buildErrors} />;
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} className="px-3 py-1.5 text-warning">
          {warning}
        </p>
      ))}
      <Table label="Tests" columns={COLUMNS} rows={failedFirst(results)} />
    </>
  );
}

function summary({ buildErrors, results, coverage }: TestRun): string {
  if (buildErrors.length > 0) return 'No test ran, because the program has errors.';
  const passed = results.filter(({ outcome }) => outcome === 'passed').length;
  const ran = coverage.reduce((sum, { covered }) => sum + covered.length, 0);
  const lines = coverage.reduce((sum, { missed }) => sum + missed.length, ran);
  return `${passed} passed, ${results.length - passed} failed · ${ran} of ${lines} lines ran`;
}
