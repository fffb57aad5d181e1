import { filesOf, type Outline, type Part, type Scope } from '@pcd/history';
import { ChevronDown, GitBranch, RotateCcw, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { NewDraftDialog } from '../drafts/draft-dialogs';
import { Button } from '../ui/button';
import { type Action, Menu, MenuActions, MenuHeading } from '../ui/menu';
import { useRights, useSession } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import { NameVersionDialog, RestoreDialog } from './dialogs';
import type { Version } from './states';

interface Restorable {
  number: number;
  outline: Outline;
}

interface VersionButtonsProps {
  version: Version;
  /** Those on the screen. What was removed can only come from the earlier. */
  restorable: Restorable[];
  part: Part | undefined;
}

export function VersionButtons({ version, restorable, part }: VersionButtonsProps): ReactNode {
  const { showDialog } = useSession();
  const { mayEdit } = useRights();
  const project = useProjectInfo();
  if (!mayEdit) return null;

  const { number } = version;
  return (
    <>
      <Button icon={Tag} onClick={() => showDialog(<NameVersionDialog version={version} />)}>
        Name
      </Button>
      {!project.draftOf && (
        <Button
          icon={GitBranch}
          title="Open this version in a draft, to build, simulate or change it"
          onClick={() => showDialog(<NewDraftDialog number={number} />)}
        >
          Draft
        </Button>
      )}
      <Menu
        trigger={
          <Button icon={RotateCcw} disabled={project.readOnly}>
            Restore <ChevronDown size={14} />
          </Button>
        }
      >
        {restorable.map((each) => (
          <RestoreItems key={each.number} {...each} part={part} />
        ))}
      </Menu>
    </>
  );
}

function RestoreItems({
  number,
  outline,
  part,
}: Restorable & { part: Part | undefined }): ReactNode {
  const { showDialog } = useSession();
  const device = outline.devices.find(({ id }) => id === part?.device?.id);
  const file = filesOf(outline).find(({ id }) => id === part?.id);
  const restoring = (scope: Scope, title: string): Action => ({
    label: `The ${title}`,
    icon: RotateCcw,
    run: () => showDialog(<RestoreDialog {...{ number, scope }} title={`the ${title}`} />),
  });
  return (
    <div role="group" aria-label={`As in version ${number}`}>
      <MenuHeading>As in version {number}</MenuHeading>
      <MenuActions
        actions={[
          file ? restoring({ kind: 'file', id: file.id }, `file ${file.name}`) : [],
          device ? restoring({ kind: 'device', id: device.id }, `device ${device.name}`) : [],
          restoring({ kind: 'project' }, 'whole project'),
        ].flat()}
      />
    </div>
  );
}
