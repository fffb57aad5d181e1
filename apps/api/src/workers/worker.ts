// The entry of each worker thread.
import { makeFBox } from '@pcd/compiler';
import { InputError } from '@pcd/model';
import { backUp, planRestore, readBackup } from '../backups/backup-jobs';
import { build, listNames } from '../builds/build-job';
import { compareBuilds, packProgram } from '../downloads/download-jobs';
import { checkMerged, packMerged, startDraft } from '../drafts/draft-jobs';
import { packForPg5 } from '../exports/export-job';
import { listUnknownFBoxes, planReplacement } from '../fboxes/fbox-jobs';
import {
  listFormerSymbols,
  packPushed,
  packRestored,
  packVersion,
  planRepair,
  planRewrite,
} from '../history/history-jobs';
import { findBrokenIncludes } from '../projects/broken-includes';
import { readProject } from '../projects/read-project';
import { findReferences, planRename, tryMove } from '../rename/rename-jobs';
import { search } from '../search/search-job';
import { listSymbols, runProjectTests } from '../tests/test-job';

const JOBS = {
  backUp,
  build,
  checkMerged,
  compareBuilds,
  findBrokenIncludes,
  findReferences,
  listFormerSymbols,
  listNames,
  listSymbols,
  listUnknownFBoxes,
  makeFBox,
  packForPg5,
  packMerged,
  packProgram,
  packPushed,
  packRestored,
  packVersion,
  planRename,
  planRepair,
  planReplacement,
  planRestore,
  planRewrite,
  readBackup,
  readProject,
  runProjectTests,
  search,
  startDraft,
  tryMove,
};
export type Jobs = typeof JOBS;

export interface Task {
  job: keyof Jobs;
  input: never;
}

/** A thrown error would lose its class on the way out of the thread. */
export type TaskResult = { output: unknown } | { refusal: string };

export default async function runTask({ job, input }: Task): Promise<TaskResult> {
  try {
    return { output: await JOBS[job](input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
