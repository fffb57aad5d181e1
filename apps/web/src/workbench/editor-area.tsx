import clsx from 'clsx';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { TextEditor } from '../editor/text-editor';
import { FileVisitors } from '../people/colleagues';
import { Empty } from '../ui/parts';
import { TAB_BAR_LOOK, TAB_LOOK } from '../ui/tabs';
import { useSession, useWorkbench } from './session';
import { filesOf } from './state';

export function EditorArea(): ReactNode {
  const session = useSession();
  const files = filesOf(useWorkbench(({ tree }) => tree));
  const fileId = useWorkbench((state) => state.fileId);
  const isOnline = useWorkbench((state) => state.isOnline);
  const openFileIds = useWorkbench((state) => state.openFileIds);
  const openFiles = openFileIds.flatMap((openId) => files.filter(({ id }) => id === openId));

  return (
    <div className="flex h-full flex-col">
      <nav aria-label="Open files" className={TAB_BAR_LOOK}>
        {openFiles.map(({ id, name, path }) => (
          <div
            key={id}
            data-state={id === fileId ? 'active' : 'inactive'}
            className={`${TAB_LOOK} pr-1`}
          >
            <button
              type="button"
              title={path}
              aria-current={id === fileId}
              className="h-full pl-3.5"
              onClick={() => session.openFile(id)}
            >
              {name}
            </button>
            <FileVisitors fileId={id} />
            <button
              type="button"
              aria-label={`Close ${name}`}
              className="grid size-6 place-items-center rounded text-muted hover:bg-hover"
              onClick={() => session.closeFile(id)}
            >
              <X size={13} />
            </button>
          </div>
        ))}
      </nav>
      <div
        className={clsx(
          'relative min-h-0 grow border-2',
          isOnline ? 'border-simulated-frame' : 'border-surface',
        )}
      >
        {openFiles.length === 0 && (
          <Empty text="Choose a file in the project tree, or press Ctrl+K." />
        )}
        {/* Hidden editors stay mounted, and so keep their scroll position and undo history. */}
        {openFiles.map((file) => (
          <div key={file.id} hidden={file.id !== fileId} className="absolute inset-0">
            <TextEditor file={file} />
          </div>
        ))}
      </div>
    </div>
  );
}
