import { useQuery } from '@tanstack/react-query';
import { Download, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { attempt } from '../api/api';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { saveFile } from '../ui/local-files';
import type { Hindrance } from './housekeeping';
import { discardUnsent, type UnsentProject, unsentProjects } from './kept-projects';
import { reloadOtherTabs } from './user-storage';

const REASONS: Record<Hindrance, string> = {
  offline: 'They are sent once the server is back.',
  refused: 'The server has refused them.',
  'no-access': 'The project is deleted, or you no longer have access to it.',
};

export function RefusedEditsDialog(props: { userId: string; onClose(): void }): ReactNode {
  const { userId, onClose } = props;
  const { data: projects = [] } = useQuery({
    queryKey: ['unsent', userId],
    queryFn: () => unsentProjects(userId),
    gcTime: 0,
  });
  return (
    <Modal
      title="The server has refused your edits"
      lead="You may no longer edit this project, or a file would grow beyond 32 MB. Download the edits to keep them, then discard them to see the project as it is saved."
      onClose={onClose}
    >
      <UnsentList userId={userId} projects={projects} />
    </Modal>
  );
}

interface ListProps {
  userId: string;
  projects: (UnsentProject & { hindrance?: Hindrance })[];
}

export function UnsentList({ userId, projects }: ListProps): ReactNode {
  const [doubted, setDoubted] = useState<string>();

  async function download(project: UnsentProject): Promise<void> {
    const { unsentText } = await import('./unsent-text');
    const text = await unsentText(userId, project);
    saveFile(`${project.name} - unsent edits.txt`, new Blob([text], { type: 'text/plain' }));
  }

  async function discard(project: UnsentProject): Promise<void> {
    await discardUnsent(userId, project);
    reloadOtherTabs();
    location.reload();
  }

  return (
    <ul aria-label="Unsent edits" className="divide-y rounded-lg border bg-surface empty:hidden">
      {projects.map((project) => (
        <li key={project.projectId} className="flex items-center gap-2 px-4 py-3">
          <p className="grow wrap-anywhere">
            <span className="font-medium text-warning">Unsent edits of {project.name}</span>
            {project.hindrance && (
              <span className="block text-muted">{REASONS[project.hindrance]}</span>
            )}
          </p>
          <Button icon={Download} onClick={() => void attempt(() => download(project))}>
            Download
          </Button>
          {doubted === project.projectId ? (
            <Button
              look="plant"
              icon={Trash2}
              // The second half of a double click is no answer.
              onClick={({ detail }) => detail < 2 && void attempt(() => discard(project))}
            >
              Discard for good
            </Button>
          ) : (
            <Button icon={Trash2} onClick={() => setDoubted(project.projectId)}>
              Discard
            </Button>
          )}
        </li>
      ))}
    </ul>
  );
}
