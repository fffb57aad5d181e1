import { useMutation } from '@tanstack/react-query';
import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { client } from '../api/api';
import { Button } from '../ui/button';
import { Fault } from '../ui/form';
import { useRights, useSession } from '../workbench/session';

/** For a project of which a part cannot be read. */
export function RepairButton(): ReactNode {
  const projectId = useSession().project.id;
  const { mayEdit } = useRights();
  const repair = useMutation({
    mutationFn: () => client.history.repair.mutate({ projectId }),
    onSuccess: () => location.reload(),
  });
  if (!mayEdit) return null;
  return (
    <>
      <p className="text-muted">
        A repair puts what cannot be read back as it was in the last version.
      </p>
      <Button
        icon={Wrench}
        isBusy={repair.isPending}
        disabled={repair.isPending}
        onClick={() => repair.mutate()}
      >
        Repair the project
      </Button>
      <Fault error={repair.error} />
    </>
  );
}
