import type { Outputs } from '@pcd/api/router';
import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Column } from '../ui/table';

export type Result = Outputs['tests']['run']['results'][number];

export const PASSED: ReactNode = (
  <CircleCheck size={14} role="img" aria-label="Passed" className="text-good" />
);
export const FAILED: ReactNode = (
  <CircleX size={14} role="img" aria-label="Failed" className="text-danger" />
);

export const TEST_COLUMN: Column<Result> = {
  title: 'Test',
  cell: ({ name, outcome, failures, notes }) => (
    <div className="flex gap-1.5">
      <span className="pt-0.5">{outcome === 'passed' ? PASSED : FAILED}</span>
      <div>
        {name}
        {failures.map(({ message, seconds }, index) => (
          <p key={index} className="text-danger">
            {message} {seconds !== undefined && `(simulated time ${seconds} s)`}
          </p>
        ))}
        <p className="text-muted">{notes.join(' ')}</p>
      </div>
    </div>
  ),
};

export function failedFirst(results: Result[]): Result[] {
  return results.toSorted(
    (a, b) => Number(a.outcome === 'passed') - Number(b.outcome === 'passed'),
  );
}
