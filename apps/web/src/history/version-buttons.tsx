import { filesOf, type Outline, type Part, type Scope } from '@pcd/history';
import { ChevronDown, GitBranch, RotateCcw, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { NewDraftDialog } from '../drafts/draft-dialogs';
import { Button } from '../ui/button';
import { type Action, Menu, MenuActions } from '../ui/menu';
import { useRights, useSession } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import { NameVersionDialog, RestoreDialog } from './dialogs';
import type { Version } from './states';

interface VersionButtonsProps {
  version: Version;
  outline: Outline | undefined;
  part: Part | undefined;
}

export function VersionButtons({ version, outline, part }: VersionButtonsProps): ReactNode {
  const { showDialog } = useSession();
  const { mayEdit } = useRights();
  const project = useProjectInfo();
  if (!mayEdit) return null;

  const { number } = version;
  const device = outline?.devices.find(({ id }) => id === part?.device?.id);
  const file = outline && filesOf(outline).find(({ id }) => id === part?.id);
  const restoring = (scope: Scope, title: string): Action => ({
    label: title.replace(/^the/, 'The'),
    icon: RotateCcw,
    run: () => showDialog(<RestoreDialog {...{ number, scope, title }} />),
  });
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
        <MenuActions
          actions={[
            file ? restoring({ kind: 'file', id: file.id }, `the file ${file.name}`) : [],
            device ? restoring({ kind: 'device', id: device.id }, `the device ${device.name}`) : [],
            restoring({ kind: 'project' }, 'the whole project'),
          ].flat()}
        />
      </Menu>
    </>
  );
}
