import {
  describeDevice,
  describeFile,
  type FileReport,
  type ImportReport,
  PASSWORD_ADVICE,
  placeOf,
  WARNING_TITLES,
} from '@pcd/pg5/report';
import type { ReactNode } from 'react';
import { countOf } from '../ui/parts';

const MOST_ROWS = 200;

export function ReportView({
  report,
  withDevices,
}: {
  report: ImportReport;
  withDevices: boolean;
}): ReactNode {
  const { name, devices, commonFiles, templates, attachments, warnings } = report;
  return (
    <>
      {withDevices && (
        <p>
          <b className="font-semibold wrap-anywhere">{name}</b>: {countOf(devices.length, 'device')}{' '}
          and {countOf(attachments, 'attached document')}. This report is kept with the project.
        </p>
      )}
      <div className="max-h-[38vh] divide-y overflow-auto rounded-lg border">
        {Object.entries(WARNING_TITLES).map(([kind, title]) => (
          <Section
            key={kind}
            title={title}
            look={kind === 'changed' ? '' : 'text-warning'}
            lead={kind === 'password' ? PASSWORD_ADVICE : undefined}
            isOpen={kind === 'damaged'}
            rows={warnings
              .filter((each) => each.kind === kind)
              .map((each) => [placeOf(each), each.message])}
          />
        ))}
        <MacroSection
          title="Unknown FBoxes"
          look="text-warning"
          lead="They are kept and drawn. A build refuses them until they are replaced."
          counts={report.unknownFboxes}
        />
        <MacroSection
          title="Inferred FBoxes"
          lead="Their behaviour is inferred from their names and pins. Check each before it runs a plant."
          counts={report.inferredFboxes}
        />
        <Section
          title="Templates"
          isOpen={!withDevices}
          rows={templates.map((template) => [template, ''])}
        />
        {withDevices &&
          devices.map((device) => (
            <Section
              key={device.name}
              title={device.name}
              about={describeDevice(device)}
              isOpen={devices.length === 1}
              rows={device.files.length > 0 ? device.files.map(fileRow) : [['No files', '']]}
            />
          ))}
        <Section title="Common files" rows={commonFiles.map(fileRow)} />
      </div>
    </>
  );
}

function fileRow(file: FileReport): Row {
  return [file.name, [file.linked && 'linked', describeFile(file)].filter(Boolean).join(', ')];
}

type Row = [subject: string, text: string];

interface SectionProps {
  title: string;
  /** Stands beside the title, in place of the number of rows. */
  about?: string;
  look?: string;
  lead?: string | undefined;
  isOpen?: boolean;
  rows: Row[];
}

function MacroSection({
  counts,
  ...section
}: Omit<SectionProps, 'rows'> & { counts: Record<string, number> }): ReactNode {
  const rows = Object.entries(counts).map(([macro, count]): Row => [macro, String(count)]);
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  return (
    <Section {...section} about={`${total}, of ${countOf(rows.length, 'kind')}`} rows={rows} />
  );
}

function Section({ title, about, look = '', lead, isOpen, rows }: SectionProps): ReactNode {
  if (rows.length === 0) return null;
  return (
    <details open={isOpen}>
      <summary className="cursor-pointer px-3 py-2 wrap-anywhere hover:bg-hover">
        <span className={`font-medium ${look}`}>{title}</span>{' '}
        <span className="text-muted">· {about ?? rows.length}</span>
      </summary>
      <div className="flex flex-col gap-2 px-3 pb-3 pl-7">
        {lead && <p>{lead}</p>}
        <dl className="grid grid-cols-[fit-content(45%)_1fr] gap-x-4 gap-y-1 wrap-anywhere">
          {rows.slice(0, MOST_ROWS).map(([subject, text], index) => (
            <div key={index} className="contents">
              <dt>{subject}</dt>
              <dd className="text-muted">{text}</dd>
            </div>
          ))}
        </dl>
        {rows.length > MOST_ROWS && (
          <p className="text-muted">The kept report has {rows.length - MOST_ROWS} more.</p>
        )}
      </div>
    </details>
  );
}
