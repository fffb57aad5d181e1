import type { TreeDevice } from '@pcd/model/documents';
import type { ReactNode } from 'react';
import { TextViewer } from '../editor/text-viewer';
import { DocumentationView } from '../print/documentation-view';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import { DEVICE_VIEWS } from '../workbench/views';
import { CallStructure } from './call-structure';
import { CrossReferenceList } from './cross-reference-list';
import { DataListView } from './data-list-view';
import type { ReportKind } from './report';

/** A report on the active device's sources as they are now. */
export function ReportView({ kind, device }: { kind: ReportKind; device: TreeDevice }): ReactNode {
  const session = useSession();
  const { store } = session;
  const isActive = useWorkbench(({ deviceId }) => deviceId === device.id);
  const check = useWorkbench((state) => state.check);
  const report = check?.reports.find((each) => each.kind === kind);

  if (!isActive) {
    return (
      <Empty text="Reports follow the active device.">
        <Button onClick={() => session.activateDevice(device.id)}>Make {device.name} active</Button>
      </Empty>
    );
  }
  if (check?.buildId === null && kind !== 'documentation') {
    return (
      <Empty text="This appears once the program has no errors.">
        <Button onClick={() => store.setState({ bottomTab: 'messages' })}>Show the errors</Button>
      </Empty>
    );
  }
  if (!report) return <Loading label="Reading the program" />;
  if (report.kind === 'crossReference') return <CrossReferenceList entries={report.entries} />;
  if (report.kind === 'dataList') return <DataListView items={report.items} />;
  if (report.kind === 'documentation')
    return <DocumentationView documentation={report.documentation} />;
  if (report.kind === 'calls') return <CallStructure rows={report.rows} />;
  return <TextViewer label={DEVICE_VIEWS[kind]} text={report.text} />;
}
