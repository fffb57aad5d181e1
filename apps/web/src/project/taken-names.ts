import type { GivenName } from '@pcd/model';
import { toast } from 'sonner';

/** A sentence for each name that was taken, and has been given a number. */
export function onTakenNames(names: GivenName[]): string[] {
  return names
    .filter(({ wanted, given }) => wanted !== given)
    .map(({ wanted, given }) => `The name ${wanted} is taken, so this one is ${given}.`);
}

export function announceTakenNames(names: GivenName[]): void {
  for (const sentence of onTakenNames(names)) toast.info(sentence);
}
