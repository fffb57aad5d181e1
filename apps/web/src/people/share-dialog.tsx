import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Heading } from '../ui/parts';
import { useWorkbench } from '../workbench/session';
import { Invitation } from './invitation';
import { ProjectRoles } from './roles-here';

export function ShareDialog(): ReactNode {
  const { id: projectId, organisationId } = useWorkbench(({ project }) => project);
  const { role, organisationRole } = useWorkbench(({ me }) => me);
  return (
    <Dialog
      isWide
      trigger={<Button>Share</Button>}
      title="Work together"
      lead="Each member has their role in the organisation here too, unless they are given another."
    >
      {organisationRole === 'admin' ? (
        <Invitation {...{ organisationId, projectId }} />
      ) : (
        <p>To invite someone, ask an admin of the organisation.</p>
      )}
      <div className="mt-6">
        <Heading>In this project</Heading>
        <ProjectRoles projectId={projectId} isAdmin={role === 'admin'} />
      </div>
    </Dialog>
  );
}
