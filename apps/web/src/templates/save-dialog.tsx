import type { TemplateAbout, TemplateContent, TemplateKind } from '@pcd/model/fupla';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { client } from '../api/api';
import { Modal } from '../ui/dialog';
import { useSession } from '../workbench/session';
import { AboutForm } from './about-form';

const SUBJECTS: Record<TemplateKind, string> = {
  fupla: 'these pages, with their symbols,',
  graftec: 'this sequence, with its code and symbols,',
};

interface Props {
  kind: TemplateKind;
  name: string;
  contentOf(): TemplateContent;
  children?: ReactNode;
}

export function SaveDialog({ kind, name, contentOf, children }: Props): ReactNode {
  const session = useSession();

  async function save(about: TemplateAbout): Promise<void> {
    const { organisationId } = session.project;
    await client.templates.save.mutate({ organisationId, ...about, content: contentOf() });
    session.showDialog();
    toast(`The template ${about.name} is saved.`);
  }

  return (
    <Modal
      title="Save as template"
      lead={`Everyone in the organisation can insert ${SUBJECTS[kind]} into any project.`}
      onClose={session.showDialog}
    >
      <AboutForm
        kind={kind}
        about={{ group: '', name, comment: '' }}
        submitLabel="Save template"
        onSubmit={save}
      >
        {children}
      </AboutForm>
    </Modal>
  );
}
