import { GitBranchPlus, GitPullRequest, History, Tag, Trash2 } from 'lucide-react';
import { NameVersionDialog } from '../history/dialogs';
import type { Action } from '../ui/menu';
import type { Session } from '../workbench/session';
import { DiscardDraftDialog, NewDraftDialog } from './draft-dialogs';

export function historyActions({ store, showDialog, rights }: Session): Action[] {
  return [
    { label: 'History', icon: History, run: () => store.setState({ page: { kind: 'history' } }) },
    {
      label: 'Name this version',
      icon: Tag,
      isEnabled: rights.mayEdit,
      run: () => showDialog(<NameVersionDialog />),
    },
  ];
}

export function draftActions({ store, showDialog, rights, project }: Session): Action[] {
  const isEnabled = rights.mayEdit;
  const create = {
    label: 'New draft',
    icon: GitBranchPlus,
    isEnabled,
    run: () => showDialog(<NewDraftDialog />),
  };
  if (!project.draftOf) return [create];
  return [
    {
      label: 'Review and merge',
      icon: GitPullRequest,
      run: () => store.setState({ page: { kind: 'review' } }),
    },
    {
      label: 'Discard this draft',
      icon: Trash2,
      isEnabled,
      run: () => showDialog(<DiscardDraftDialog />),
    },
    create,
  ];
}
