import type { Outputs } from '@pcd/api/router';
import { useQuery } from '@tanstack/react-query';
import { api } from '../api/api';

export type Member = Outputs['organisations']['members'][number];

export function useMembers(organisationId: string): Member[] | undefined {
  return useQuery(api.organisations.members.queryOptions({ organisationId })).data;
}
