import { useQuery } from '@tanstack/react-query';
import { api } from '../api/api';
import { type ProjectInfo, useSession } from './session';

/** The project's name and description as they are now, not as when it was opened. */
export function useProjectInfo(): ProjectInfo {
  const { project } = useSession();
  return useQuery(api.projects.get.queryOptions({ projectId: project.id })).data ?? project;
}
