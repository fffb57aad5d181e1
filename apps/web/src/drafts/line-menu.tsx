import clsx from 'clsx';
import { Check, ChevronDown, GitBranch, List } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Menu, MenuActions, MenuHeading, MenuItem, MenuSeparator } from '../ui/menu';
import { useSession } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import { draftActions, historyActions } from './actions';
import { AllDraftsDialog, mainIdOf, STATE_WORDS, useDrafts } from './draft-dialogs';

/** Says whether this is the main line or a draft, and leads to the others and to the history. */
export function LineMenu(): ReactNode {
  const router = useRouter();
  const session = useSession();
  const project = useProjectInfo();
  const { data: drafts = [], refetch } = useDrafts();
  const open = drafts.filter(
    ({ id, state }) => state === 'working' || state === 'review' || id === project.id,
  );
  const waiting = open.filter(({ id, state }) => state === 'review' && id !== project.id).length;
  const lines = [{ id: mainIdOf(project), name: 'Main line', state: undefined }, ...open];
  const listAll = {
    label: 'All drafts',
    icon: List,
    run: () => session.showDialog(<AllDraftsDialog />),
  };

  return (
    <Menu
      onOpenChange={(isOpen) => isOpen && void refetch()}
      trigger={
        <Button
          look="quiet"
          icon={GitBranch}
          title="Drafts and history"
          className={clsx('px-1.5!', project.draftOf && 'border-accent! bg-selected text-ink!')}
        >
          <span className="max-w-36 truncate">
            {project.draftOf ? `Draft: ${project.name}` : 'Main line'}
          </span>
          {waiting > 0 && (
            <span
              role="img"
              aria-label={`${waiting} to review`}
              className="min-w-4 rounded-full bg-accent px-1 text-xs/4 text-surface"
            >
              {waiting}
            </span>
          )}
          <ChevronDown size={14} />
        </Button>
      }
    >
      <MenuActions actions={historyActions(session)} />
      <MenuSeparator />
      <MenuHeading>Work in</MenuHeading>
      {lines.map(({ id, name, state }) => (
        <MenuItem
          key={id}
          onSelect={() =>
            id !== project.id &&
            router.push(`/projects/${id}${state === 'review' ? '?review' : ''}`)
          }
        >
          <Check size={14} className={clsx(id !== project.id && 'invisible')} />
          <span className="max-w-64 grow truncate">{name}</span>
          {state && (
            <span className={clsx('pl-4', state === 'review' ? 'text-accent' : 'text-muted')}>
              {STATE_WORDS[state]}
            </span>
          )}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuActions actions={[...draftActions(session), ...(drafts.length > 0 ? [listAll] : [])]} />
    </Menu>
  );
}
