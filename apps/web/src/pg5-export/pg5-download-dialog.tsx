import type { ReactNode } from 'react';
import { shortBuildId } from '../builds/wording';
import { useCommanding } from '../commissioning/use-commanding';
import { useController } from '../online/controller';
import { Modal } from '../ui/dialog';
import { useSession } from '../workbench/session';
import { Arrival } from './arrival';
import { ExportGuide } from './export-guide';

export function Pg5DownloadDialog({ buildId }: { buildId: string }): ReactNode {
  const { showDialog } = useSession();
  const { device, place } = useCommanding();
  const { routeKey } = useController();
  return (
    <Modal
      title={`Download to ${place}`}
      lead={`Build ${shortBuildId(buildId)}. Only PG5 can download to a real PCD.`}
      isWide
      onClose={showDialog}
    >
      <ExportGuide
        builds={[{ deviceId: device.deviceId, buildId }]}
        lastStep={(report) =>
          // What was seen of one controller says nothing about another.
          routeKey && <Arrival key={routeKey} device={{ ...device, routeKey }} report={report} />
        }
      />
    </Modal>
  );
}
