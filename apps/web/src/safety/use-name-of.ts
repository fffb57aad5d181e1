import { formatAddress } from '@pcd/model';
import { useMemo } from 'react';
import { useController } from '../online/controller';

/** The symbol that the running build has at an address such as `R 12`. */
export function useNameOf(): (address: string) => string | undefined {
  const { watchable } = useController();
  return useMemo(() => {
    const names = new Map(watchable?.map(({ name, address }) => [formatAddress(address), name]));
    return (address) => names.get(address) ?? undefined;
  }, [watchable]);
}
