import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { diskFolder } from '@pcd/model/disk';
import { readProjectFolder, type StoredProject } from '@pcd/model/folder';
import { installation } from '../host/installation';

let examples: Map<string, StoredProject> | undefined;

/** The example projects, by the name of their folder. */
export function loadExamples(): Map<string, StoredProject> {
  examples ??= new Map(
    readdirSync(installation.examples, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => [name, readProjectFolder(diskFolder(join(installation.examples, name)))]),
  );
  return examples;
}
