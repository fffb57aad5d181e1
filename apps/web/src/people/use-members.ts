import type { Outputs } from '@pcd/api/router';
import { useQuery } from '@tanstack/react-query';
import { api } from '../api/api';
import type { Person } from './person';

export type Member = Outputs['organisations']['members'][number] & Person;

export function useMembers(organisationId: string): Member[] | undefined {
  const { data } = useQuery({
    ...api.organisations.members.queryOptions({ organisationId }),
    select: withSeats,
  });
  return data;
}

function withSeats(members: Outputs['organisations']['members']): Member[] {
  return members.map((member, seat) => ({ ...member, seat }));
}
