// Operators' dashboards depend on these names. A label never holds an id, or anything that a user
// or a stranger wrote: each value would be a series that is kept for ever.
import { Histogram, Registry } from 'prom-client';

export const registry = new Registry();

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

function durations<Label extends string>(
  name: string,
  help: string,
  labelNames: Label[],
): Histogram<Label> {
  return new Histogram({ name, help, labelNames, buckets: SECONDS, registers: [registry] });
}

export const requestDurations = durations(
  'pcd_http_request_duration_seconds',
  'HTTP requests, until their answer was sent.',
  ['method', 'route', 'status'],
);

export const procedureDurations = durations(
  'pcd_procedure_duration_seconds',
  'Calls of tRPC procedures, of which one request can hold several.',
  ['procedure', 'code'],
);

export const commitDurations = durations(
  'pcd_edit_commit_duration_seconds',
  'Attempts to commit a batch of edits.',
  ['outcome'],
);
// An alert on the rise of a series would miss the failure with which it first appears.
for (const outcome of ['done', 'failed']) commitDurations.zero({ outcome });

// Prometheus keeps the label `job` for itself.
export const jobDurations = durations(
  'pcd_worker_job_duration_seconds',
  'Builds, tests and other jobs of the worker threads, without their wait for a turn.',
  ['kind', 'outcome'],
);
