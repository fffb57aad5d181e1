import { formatAddress } from '@pcd/model';
import { useMemo } from 'react';
import { useController } from '../online/controller';
import { textOf } from '../watch/value-text';

/** What the running build has at an address such as `R 12`. */
export interface SymbolsAt {
  nameOf(address: string): string | undefined;
  /** With the symbol's scale and unit. */
  valueOf(address: string, word: number): string;
}

export function useSymbolsAt(): SymbolsAt {
  const { watchable } = useController();
  return useMemo(() => {
    const values = new Map(watchable?.map((value) => [formatAddress(value.address), value]));
    return {
      nameOf: (address) => values.get(address)?.name ?? undefined,
      valueOf(address, word) {
        const value = values.get(address);
        return value ? `${textOf(word, value, undefined)} ${value.unit ?? ''}`.trim() : `${word}`;
      },
    };
  }, [watchable]);
}
