import type { Outputs } from '@pcd/api/router';
import type { LinkedSymbol } from '@pcd/compiler';
import { comparePart, EMPTY_OUTLINE, type Outlines, type Part, type Section } from '@pcd/history';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, queryClient } from '../api/api';
import { useSession } from '../workbench/session';

export type Version = Outputs['history']['version'];
export type StateKey = Pick<Version, 'outlineHash' | 'addressesHash'>;

/** Without `before`, everything is new. */
export interface States {
  before: StateKey | undefined;
  after: StateKey;
}

/** What is named by its hash never changes. */
const FOR_GOOD = { staleTime: Infinity };

export function useOutlines({ before, after }: States): UseQueryResult<Outlines> {
  const projectId = useSession().project.id;
  const outlineAt = ({ outlineHash: hash }: StateKey): Promise<Outlines['after']> =>
    queryClient.fetchQuery(api.history.outline.queryOptions({ projectId, hash }, FOR_GOOD));
  return useQuery({
    ...FOR_GOOD,
    queryKey: ['outlines', before?.outlineHash, after.outlineHash],
    async queryFn() {
      const [former, latter] = await Promise.all([before && outlineAt(before), outlineAt(after)]);
      return { before: former ?? EMPTY_OUTLINE, after: latter };
    },
  });
}

export function useSections(
  part: Part,
  states: States,
  outlines: Outlines,
): UseQueryResult<Section[]> {
  const projectId = useSession().project.id;
  const textAt = (hash: string): Promise<string> =>
    queryClient.fetchQuery(api.history.text.queryOptions({ projectId, hash }, FOR_GOOD));
  return useQuery({
    ...FOR_GOOD,
    queryKey: ['sections', states.before?.outlineHash, states.after.outlineHash, part.id],
    structuralSharing: false,
    async queryFn() {
      const texts = await Promise.all(part.hashes.map(textAt));
      return comparePart(part, outlines, (hash) => texts[part.hashes.indexOf(hash)] ?? '');
    },
  });
}

/** As a build of that time finds them. A common file is drawn without any. */
export function useSymbolsAt(
  state: StateKey,
  deviceId: string | undefined,
): LinkedSymbol[] | undefined {
  const projectId = useSession().project.id;
  const { outlineHash, addressesHash } = state;
  const { data, isError } = useQuery(
    api.history.symbols.queryOptions(
      { projectId, state: { outlineHash, addressesHash }, deviceId: deviceId ?? '' },
      { ...FOR_GOOD, enabled: deviceId !== undefined },
    ),
  );
  return deviceId === undefined || isError ? NO_SYMBOLS : data;
}

const NO_SYMBOLS: LinkedSymbol[] = [];
