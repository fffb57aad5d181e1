import type { Outputs } from '@pcd/api/router';
import { type CodePage, MAX_BACKUP_BYTES } from '@pcd/model';
import { useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { api, client, explain } from '../api/api';
import { upload } from '../api/transfer';
import { announceTakenNames } from '../project/taken-names';
import { EncodingLine } from '../symbols/dialogs/encoding-line';
import { Fault, Form, STAYS_OPEN, Tick } from '../ui/form';
import { countOf } from '../ui/parts';
import type { Converted, ImportJob } from './import-worker';
import { ReportView } from './report-view';
import { useConversion } from './use-conversion';

const BAR_LOOK =
  'h-1.5 w-full overflow-hidden rounded-full bg-line [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-line [&::-webkit-progress-value]:bg-accent';

interface Props {
  organisationId: string;
  files: ImportJob['files'];
  onDone(): void;
}

/** Shows what an import would bring. Nothing reaches the server until the engineer says so. */
export function ImportForm({ organisationId, files, onDone }: Props): ReactNode {
  const router = useRouter();
  const queries = useQueryClient();
  const [codePage, setCodePage] = useState<CodePage>(1252);
  const news = useConversion(files, codePage);
  if ('error' in news) return <Fault error={new Error(news.error)} />;
  if ('progress' in news) {
    return (
      <label className="flex flex-col gap-2 text-muted">
        <span className="truncate">{news.progress.doing} …</span>
        <progress className={BAR_LOOK} value={news.progress.fraction} />
      </label>
    );
  }

  const { converted } = news;
  const { report, templates } = converted;
  const isTemplatesOnly = files.every(({ path }) => /\.fxp$/i.test(path));

  async function submit(field: (name: string) => string): Promise<unknown> {
    if (!isTemplatesOnly) {
      const projectId = await createProject(organisationId, converted);
      if (!projectId) return STAYS_OPEN;
      router.push(`/projects/${projectId}`);
    }
    if (isTemplatesOnly || field('templates')) {
      await addTemplates(organisationId, isTemplatesOnly ? 'From PG5' : report.name, converted);
      void queries.invalidateQueries(api.templates.list.queryFilter());
    }
    return isTemplatesOnly && onDone();
  }

  const templateCount = countOf(templates.length, 'template');
  return (
    <Form
      submitLabel={isTemplatesOnly ? `Add ${templateCount}` : 'Create project'}
      onSubmit={submit}
    >
      <ReportView report={report} withDevices={!isTemplatesOnly} />
      {(report.foreignWords.length > 0 || codePage !== 1252) && (
        <div className="flex flex-col gap-1">
          <EncodingLine encoding={codePage} onChoose={setCodePage} />
          <p className="truncate text-muted">{report.foreignWords.join(' ')}</p>
        </div>
      )}
      {templates.length > 0 && !isTemplatesOnly && (
        <Tick label={`Add ${templateCount} to those of the team`} name="templates" defaultChecked />
      )}
    </Form>
  );
}

async function createProject(
  organisationId: string,
  { report, backup }: Converted,
): Promise<string | undefined> {
  const created = await upload<Outputs['backups']['restoreProject']>(
    `Importing ${report.name}`,
    `/api/organisations/${organisationId}/restore`,
    { file: new File([backup], report.name), maxBytes: MAX_BACKUP_BYTES },
  );
  if (created) announceTakenNames([created.name]);
  return created?.projectId;
}

/** Each stands by itself, so one that is refused keeps no other out. */
async function addTemplates(
  organisationId: string,
  group: string,
  { templates }: Converted,
): Promise<void> {
  const refusals: string[] = [];
  for (const { name, clip } of templates) {
    const about = { organisationId, group, name: name.slice(0, 100), comment: 'Imported from PG5' };
    try {
      await client.templates.save.mutate({ ...about, content: { kind: 'fupla', clip } });
    } catch (error) {
      refusals.push(explain(error));
    }
  }
  const added = templates.length - refusals.length;
  if (refusals.length > 0)
    toast.warning(`Left out ${countOf(refusals.length, 'template')}. ${refusals[0]}`);
  if (added > 0) toast.success(`Added ${countOf(added, 'template')} to the group ${group}.`);
}
