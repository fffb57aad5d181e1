import type { Diagnostic } from '@pcd/compiler';
import {
  type Choices,
  type Clash,
  documentsHolding,
  mapSides,
  mergeContents,
  type Side,
  SIDES,
  type Sides,
} from '@pcd/history';
import type { TestResult } from '@pcd/runtime/testing';
import type { Edit } from '../documents/document-store';
import { addressesFor } from '../history/addresses-for';
import { pack, type PackedState, type ProjectState, unpack } from '../history/packing';
import { firstEdits } from '../projects/planned-edits';
import { buildDevices, testBuilds } from '../tests/test-job';

export function startDraft(
  base: PackedState,
): Pick<ProjectState, 'addresses'> & { edits: Omit<Edit, 'authorId'>[] } {
  const { contents, addresses } = unpack(base);
  return { edits: firstEdits(documentsHolding(contents)), addresses };
}

/** Its addresses are those of the main line: a draft's new ones are given again. */
export function packMerged(job: { states: Sides<PackedState>; choices: Choices }): {
  merged: PackedState;
  clashes: Clash[];
} {
  const states = mapSides(job.states, unpack);
  const { merged, clashes } = mergeContents(
    mapSides(states, ({ contents }) => contents),
    job.choices,
  );
  const addresses = addressesFor(merged, states.main.addresses, {
    from: states.base.addresses,
    to: states.draft.addresses,
    isWhole: true,
  });
  return { merged: pack({ contents: merged, addresses }), clashes };
}

export interface Message extends Diagnostic {
  /** The sides that have it on their own. With none, only the two together give it. */
  alsoIn: Side[];
}

export interface MergeCheck {
  devices: { name: string; builds: boolean; messages: Message[] }[];
  /** Null if a device does not build. */
  tests: TestResult[] | null;
  warnings: string[];
}

/** Edits that merge without a clash can still be wrong together, which the build or a test shows. */
export function checkMerged(job: Record<Side | 'merged', PackedState>): MergeCheck {
  const { contents, addresses } = unpack(job.merged);
  const builds = buildDevices(contents, addresses);
  const hasMessages = builds.some(({ diagnostics }) => diagnostics.length > 0);
  // Lines shift in a merge, so a message is known by its text.
  const keyOf = ({ file, message }: Diagnostic): string => `${file}\n${message}`;
  const messagesOf = (side: Side): Set<string> => {
    const own = unpack(job[side]);
    return new Set(
      buildDevices(own.contents, own.addresses).flatMap(({ diagnostics }) =>
        diagnostics.map(keyOf),
      ),
    );
  };
  const sides = hasMessages ? SIDES.map((side) => ({ side, known: messagesOf(side) })) : [];

  const { buildErrors, results, warnings } = testBuilds(contents, builds);
  return {
    devices: builds.map(({ ok, diagnostics }, index) => ({
      name: contents.devices[index]?.name ?? '',
      builds: ok,
      messages: diagnostics.map((each) => ({
        ...each,
        alsoIn: sides.filter(({ known }) => known.has(keyOf(each))).map(({ side }) => side),
      })),
    })),
    tests: buildErrors.length > 0 ? null : results,
    warnings,
  };
}
