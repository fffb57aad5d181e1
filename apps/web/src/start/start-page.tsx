'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { type Me, SignedIn } from '../accounts/signed-in';
import { AccountMenu } from '../people/account-menu';
import { ShareDialog } from '../people/share-dialog';
import { useMembers } from '../people/use-members';
import { SearchField } from '../ui/form';
import { ProjectBin } from './project-bin';
import { Examples, NewProjectDialog, Projects, RestoreButton } from './projects';

export function StartPage(): ReactNode {
  return (
    <SignedIn>
      {({ id, organisations: [organisation] }) =>
        organisation && <Organisation {...organisation} userId={id} />
      }
    </SignedIn>
  );
}

function Organisation(props: Me['organisations'][number] & { userId: string }): ReactNode {
  const { id, name, userId } = props;
  const [search, setSearch] = useState('');
  const me = useMembers(id)?.find((member) => member.id === userId);
  return (
    <div className="min-h-screen bg-panel">
      <header className="flex h-11 items-center gap-3 border-b bg-surface px-3">
        <span className="font-semibold">PCD Studio</span>
        <span className="grow truncate text-muted">{name}</span>
        <Link href="/gateways" prefetch={false} className="text-muted hover:underline">
          Gateways
        </Link>
        {me && <AccountMenu me={me} />}
        {me && <ShareDialog me={me} organisationId={id} />}
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-4 px-6 py-10">
        <div className="flex flex-wrap items-center gap-2">
          <h1 className="grow text-xl font-semibold">Projects</h1>
          <SearchField
            label="Search projects"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          <RestoreButton organisationId={id} />
          <NewProjectDialog organisationId={id} />
        </div>
        <Projects organisationId={id} search={search} />
        <ProjectBin organisationId={id} />
        <h2 className="mt-6 text-base font-semibold">Examples</h2>
        <Examples organisationId={id} />
      </main>
    </div>
  );
}
