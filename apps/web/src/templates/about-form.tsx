import type { TemplateAbout, TemplateKind } from '@pcd/model/fupla';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { api, queryClient } from '../api/api';
import { Field, Form } from '../ui/form';
import { useSession } from '../workbench/session';

export function refreshTemplates(): Promise<void> {
  return queryClient.invalidateQueries(api.templates.list.pathFilter());
}

interface Props {
  kind: TemplateKind;
  about: TemplateAbout;
  submitLabel: string;
  onSubmit(about: TemplateAbout): Promise<void>;
  children?: ReactNode;
}

/** A template's group, name and comment. */
export function AboutForm({ kind, about, submitLabel, onSubmit, children }: Props): ReactNode {
  const { organisationId } = useSession().project;
  const { data = [] } = useQuery(api.templates.list.queryOptions({ organisationId, kind }));
  const groupsId = useId();
  return (
    <Form
      submitLabel={submitLabel}
      onSubmit={async (field) => {
        await onSubmit({ group: field('group'), name: field('name'), comment: field('comment') });
        await refreshTemplates();
      }}
    >
      <div className="grid grid-cols-2 gap-3">
        <Field label="Name" name="name" maxLength={100} defaultValue={about.name} autoFocus />
        <Field
          label="Group"
          name="group"
          required={false}
          maxLength={100}
          list={groupsId}
          defaultValue={about.group}
        />
      </div>
      <datalist id={groupsId}>
        {[...new Set(data.map(({ group }) => group))].map((group) => (
          <option key={group} value={group} />
        ))}
      </datalist>
      <Field
        label="Comment"
        name="comment"
        required={false}
        maxLength={400}
        defaultValue={about.comment}
      />
      {children}
    </Form>
  );
}
