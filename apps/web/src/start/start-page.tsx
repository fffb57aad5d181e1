'use client';

import { isAtLeast } from '@pcd/model';
import { type ReactNode, useState } from 'react';
import { ImportFromPg5 } from '../import/import-from-pg5';
import { SearchField } from '../ui/form';
import { OrganisationPage, type OrganisationProps } from './organisation-page';
import { ProjectBin } from './project-bin';
import { Examples, NewProjectDialog, Projects, RestoreButton } from './projects';

export function StartPage(): ReactNode {
  return <OrganisationPage Content={Start} />;
}

function Start({ organisationId: id, role }: OrganisationProps): ReactNode {
  const [search, setSearch] = useState('');
  const mayCreate = isAtLeast(role, 'engineer');
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h1 className="grow text-xl font-semibold">Projects</h1>
        <SearchField
          label="Search projects"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {mayCreate && <ImportFromPg5 organisationId={id} />}
        {mayCreate && <RestoreButton organisationId={id} />}
        {mayCreate && <NewProjectDialog organisationId={id} />}
      </div>
      <Projects organisationId={id} search={search} mayCreate={mayCreate} />
      <ProjectBin organisationId={id} />
      {mayCreate && <h2 className="mt-6 text-base font-semibold">Examples</h2>}
      {mayCreate && <Examples organisationId={id} />}
    </>
  );
}
