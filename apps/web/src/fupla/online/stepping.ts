import type { Outputs } from '@pcd/api/router';
import type { Reading } from '@pcd/link';
import { InputError } from '@pcd/model';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { api, attempt, FRESH_ENOUGH, queryClient } from '../../api/api';
import type { Session } from '../../workbench/session';
import type { Diagram } from '../diagram';
import { actOn, type BuildKey } from './live';

export type FBoxLines = Outputs['builds']['fboxLines'][number];

/** Whoever steps is taken to each stop, once. A colleague who only looks on is not. */
const steppers = new WeakMap<Session, { lastStop?: FBoxLines }>();

/** Runs to this FBox of the diagram, or else to the next one in any file. */
export function runToFBox({ session, fileId }: Diagram, build: BuildKey, itemId?: string): void {
  void attempt(async () => {
    const all = await queryClient.fetchQuery(
      api.builds.fboxLines.queryOptions(build, FRESH_ENOUGH),
    );
    const goals = itemId
      ? all.filter((each) => each.fileId === fileId && each.itemId === itemId)
      : all;
    if (goals.length === 0) {
      throw new InputError(
        `The running build has no ${itemId ? 'code of this FBox' : 'FBox'} to stop at.`,
      );
    }
    if (!steppers.has(session)) steppers.set(session, {});
    await actOn(build, { type: 'runTo', lines: goals.map(({ first }) => first) });
  });
}

export function showFBox(session: Session, { fileId, pageId, itemId }: FBoxLines): void {
  session.openView(fileId, { diagram: { pageId, itemId } });
}

/** The FBox before or in which the program stands. */
export function useStop(
  session: Session,
  build: BuildKey | undefined,
  reading: Reading | undefined,
): FBoxLines | undefined {
  const { status, nextLine: line } = reading ?? {};
  const { data: all } = useQuery(
    api.builds.fboxLines.queryOptions(
      build && line !== undefined ? build : skipToken,
      FRESH_ENOUGH,
    ),
  );
  const stop = useMemo(
    () =>
      line === undefined
        ? undefined
        : all?.find(({ first, last }) => first <= line && line <= last),
    [all, line],
  );

  useEffect(() => void (status === 'run' && steppers.delete(session)), [session, status]);
  useEffect(() => {
    const stepper = steppers.get(session);
    if (!stop || !stepper || stepper.lastStop === stop) return;
    stepper.lastStop = stop;
    showFBox(session, stop);
  }, [session, stop]);
  return stop;
}
