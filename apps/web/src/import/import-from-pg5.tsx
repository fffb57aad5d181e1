import { FileUp, FolderInput, FolderUp } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { Button } from '../ui/button';
import { lazyComponent } from '../ui/lazy-component';
import { chooseFiles } from '../ui/local-files';
import { Menu, MenuActions } from '../ui/menu';
import { Modal } from '../ui/dialog';
import type { ImportJob } from './import-worker';
import { useDroppedFiles, withPaths } from './use-dropped-files';

const ImportForm = lazyComponent(async () => (await import('./import-form')).ImportForm);

/** The button, the whole page as a place to drop files, and the dialog that follows either. */
export function ImportFromPg5({ organisationId }: { organisationId: string }): ReactNode {
  const [files, setFiles] = useState<ImportJob['files']>([]);
  const take = useCallback((picked: File[]) => setFiles(withPaths(picked)), []);
  const isHovering = useDroppedFiles(take);
  const close = (): void => setFiles([]);
  const actions = [
    {
      label: 'A project or device folder',
      icon: FolderUp,
      run: () => void chooseFiles({ webkitdirectory: true }).then(take),
    },
    {
      label: 'A backup ZIP, or single files',
      icon: FileUp,
      run: () => void chooseFiles({ multiple: true }).then(take),
    },
  ];

  return (
    <>
      <Menu trigger={<Button icon={FolderInput}>Import from PG5</Button>}>
        <MenuActions actions={actions} />
      </Menu>
      {isHovering && (
        <div className="pointer-events-none fixed inset-3 z-60 grid place-items-center rounded-xl border-2 border-dashed border-accent bg-selected/90 text-lg font-medium">
          Drop a PG5 project, device, backup ZIP or file
        </div>
      )}
      {files.length > 0 && (
        <Modal title="Import from PG5" isWide onClose={close}>
          <ImportForm organisationId={organisationId} files={files} onDone={close} />
        </Modal>
      )}
    </>
  );
}
