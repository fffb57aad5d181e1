import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Me } from '../accounts/signed-in';

export type Organisation = Me['organisations'][number];

const useChoice = create(
  persist((): { id?: string } => ({}), { name: 'pcd-studio organisation', version: 1 }),
);

export function chooseOrganisation(id: string): void {
  useChoice.setState({ id });
}

/** The one that was last chosen or worked in, or else the first. */
export function useChosenOrganisation({ organisations }: Me): Organisation | undefined {
  const chosen = useChoice(({ id }) => id);
  return organisations.find(({ id }) => id === chosen) ?? organisations[0];
}
