import type { ReactNode } from 'react';
import { Modal } from '../ui/dialog';
import { useSession } from '../workbench/session';
import { ExportGuide } from './export-guide';

export function ExportDialog({
  builds,
}: {
  builds: { deviceId: string; buildId: string }[];
}): ReactNode {
  const { showDialog } = useSession();
  return (
    <Modal
      title="Export for PG5"
      lead="A PG5 project in plain IL, with the addresses of the builds that were just made."
      isWide
      onClose={showDialog}
    >
      <ExportGuide
        builds={builds}
        lastStep={() => 'Here, go online and choose Identify the program.'}
      />
    </Modal>
  );
}
