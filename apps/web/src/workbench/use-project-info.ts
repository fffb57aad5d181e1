import { type ProjectInfo, useWorkbench } from './session';

/** The project's name, description and mark as they are now. */
export function useProjectInfo(): ProjectInfo {
  return useWorkbench((state) => state.project);
}
