import { type FileEntry, type FileKind, fileKind } from '@pcd/model';
import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import { Collapsible } from 'radix-ui';
import type { ReactNode } from 'react';
import { StatusLamp } from '../online/status';
import { FileVisitors } from '../people/colleagues';
import { Heading } from '../ui/parts';
import { useSession, useWorkbench } from './session';

const ROW_LOOK = 'flex h-7 w-full items-center gap-1.5 pr-3 text-left hover:bg-hover';

const BADGES: Record<FileKind, { text: string; look: string }> = {
  il: { text: 'IL', look: 'text-code-mnemonic' },
  include: { text: 'INC', look: 'text-code-directive' },
  test: { text: 'TEST', look: 'text-code-medium' },
};

export function ProjectTree(): ReactNode {
  const tree = useWorkbench((state) => state.tree);
  const deviceId = useWorkbench((state) => state.deviceId);
  const isTest = ({ name }: FileEntry): boolean => fileKind(name) === 'test';

  return (
    <nav aria-label="Project" className="h-full overflow-auto bg-panel">
      <div className="px-3 pt-3 pb-1.5">
        <Heading>Project</Heading>
      </div>
      {tree?.devices.map(({ id, name, files }) => (
        <Branch
          key={id}
          depth={0}
          title={<b className="font-semibold">{name}</b>}
          mark={id === deviceId && <StatusLamp />}
        >
          <Files title="Program files" depth={1} files={files.filter((file) => !isTest(file))} />
          <Files title="Tests" depth={1} files={files.filter(isTest)} />
        </Branch>
      ))}
      <Files title="Common files" depth={0} files={tree?.commonFiles ?? []} />
    </nav>
  );
}

function indent(depth: number): { paddingLeft: number } {
  return { paddingLeft: 8 + depth * 16 };
}

interface BranchProps {
  title: ReactNode;
  depth: number;
  mark?: ReactNode;
  children: ReactNode;
}

function Branch({ title, depth, mark, children }: BranchProps): ReactNode {
  return (
    <Collapsible.Root defaultOpen>
      <Collapsible.Trigger className={`group ${ROW_LOOK}`} style={indent(depth)}>
        <ChevronRight size={14} className="shrink-0 text-muted group-data-[state=open]:rotate-90" />
        <span className="grow truncate">{title}</span>
        {mark}
      </Collapsible.Trigger>
      <Collapsible.Content>{children}</Collapsible.Content>
    </Collapsible.Root>
  );
}

function Files({
  title,
  depth,
  files,
}: {
  title: string;
  depth: number;
  files: FileEntry[];
}): ReactNode {
  const session = useSession();
  const fileId = useWorkbench((state) => state.fileId);
  if (files.length === 0) return null;

  return (
    <Branch title={title} depth={depth}>
      {files.map(({ id, name, linked }) => {
        const kind = fileKind(name) ?? 'include';
        return (
          <button
            key={id}
            type="button"
            aria-current={id === fileId}
            className={clsx(ROW_LOOK, 'aria-[current=true]:bg-selected')}
            style={indent(depth + 1)}
            onClick={() => session.openFile(id)}
          >
            <span
              aria-hidden
              className={clsx(
                'w-8 shrink-0 rounded bg-current/10 text-center text-[9px]/4 font-bold',
                BADGES[kind].look,
              )}
            >
              {BADGES[kind].text}
            </span>
            <span className="grow truncate">{name}</span>
            {kind === 'il' && !linked && <span className="text-xs text-muted">unlinked</span>}
            <FileVisitors fileId={id} />
          </button>
        );
      })}
    </Branch>
  );
}
