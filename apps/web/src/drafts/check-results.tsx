import type { ReactNode } from 'react';
import { SEVERITY_ICONS } from '../builds/messages-panel';
import { placeText, problemCounts } from '../builds/wording';
import { FAILED, failedFirst, PASSED, TEST_COLUMN } from '../tests/results';
import { type Column, Table } from '../ui/table';
import type { MergeCheck } from './use-review';

type Message = MergeCheck['devices'][number]['messages'][number];

function originOf({ alsoIn }: Message): ReactNode {
  if (alsoIn.includes('main')) return <span className="text-muted">Already in the main line</span>;
  return alsoIn.length > 0 ? (
    'The draft'
  ) : (
    <b className="font-semibold text-danger">Only both together</b>
  );
}

const MESSAGE_COLUMNS: Column<Message>[] = [
  {
    title: 'Message',
    cell: ({ severity, message }) => (
      <div className="flex gap-1.5">
        <span className="pt-0.5">{SEVERITY_ICONS[severity]}</span> {message}
      </div>
    ),
  },
  { title: 'Place', look: 'w-48', cell: (message) => placeText(message) },
  { title: 'Comes from', look: 'w-48', cell: originOf },
];

export function BuildResults({ devices }: MergeCheck): ReactNode {
  return devices.map(({ name, builds, messages }) => (
    <div key={name}>
      <p className="flex items-center gap-1.5 py-1">
        {builds ? PASSED : FAILED} {name} {builds ? 'builds' : 'does not build'}:{' '}
        {problemCounts(messages)}.
      </p>
      {messages.length > 0 && (
        <div tabIndex={0} className="max-h-72 overflow-auto">
          <Table
            label={`Messages of ${name}`}
            columns={MESSAGE_COLUMNS}
            rows={messages.toSorted((a, b) => a.alsoIn.length - b.alsoIn.length)}
          />
        </div>
      )}
    </div>
  ));
}

export function TestResults({ tests, warnings }: MergeCheck): ReactNode {
  if (!tests) return <p className="text-muted">No test ran, because the program has errors.</p>;
  if (tests.length === 0) return <p className="text-muted">The project has no tests.</p>;
  const passed = tests.filter(({ outcome }) => outcome === 'passed').length;
  return (
    <>
      <p>
        {passed} passed, {tests.length - passed} failed.{' '}
        <span className="text-warning">{warnings.join(' ')}</span>
      </p>
      <div tabIndex={0} className="max-h-96 overflow-auto">
        <Table label="Tests of the merge" columns={[TEST_COLUMN]} rows={failedFirst(tests)} />
      </div>
    </>
  );
}
