import type { SafetyState } from '@pcd/api/router';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { timeOf } from '../ui/parts';
import { useSafety } from './safety';

export type Override = SafetyState['overrides'][number];

/** The override of an address of the active device, as in `O 32`. */
export function useOverrideOf(address: string): Override | undefined {
  return useSafety()?.overrides.find((override) => override.address === address);
}

/** Stands beside a value that is held, so that nobody takes it for the program's or the sensor's. */
export function OverrideMark({ address }: { address: string }): ReactNode {
  const override = useOverrideOf(address);
  if (!override) return null;
  const text = `Overridden by ${override.owner} until ${timeOf(override.expiresAt)}`;
  return (
    <span
      role="img"
      aria-label={text}
      title={text}
      className="mx-1 inline-block shrink-0 align-middle text-warning"
    >
      <TriangleAlert size={14} />
    </span>
  );
}
