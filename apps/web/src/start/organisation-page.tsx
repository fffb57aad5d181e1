import Link from 'next/link';
import type { ReactNode } from 'react';
import { SignedIn } from '../accounts/signed-in';
import { AccountMenu } from '../people/account-menu';
import { ShareDialog } from '../people/share-dialog';
import { type Member, useMembers } from '../people/use-members';

export interface OrganisationProps {
  organisationId: string;
  /** Unset while the members are loading. */
  me: Member | undefined;
}

interface Props {
  /** The other page, to which the header leads. */
  link: { href: string; text: string };
  Content(props: OrganisationProps): ReactNode;
}

/** The frame of the pages that lie outside any project. */
export function OrganisationPage(props: Props): ReactNode {
  return (
    <SignedIn>
      {({ id, organisations: [organisation] }) =>
        organisation && (
          <Frame {...props} organisationId={organisation.id} name={organisation.name} userId={id} />
        )
      }
    </SignedIn>
  );
}

function Frame(props: Props & Record<'organisationId' | 'name' | 'userId', string>): ReactNode {
  const { link, Content, organisationId, name, userId } = props;
  const me = useMembers(organisationId)?.find((member) => member.id === userId);
  return (
    <div className="min-h-screen bg-panel">
      <header className="flex h-11 items-center gap-3 border-b bg-surface px-3">
        <span className="shrink-0 font-semibold">PCD Studio</span>
        <span className="grow truncate text-muted">{name}</span>
        <Link href={link.href} prefetch={false} className="text-muted hover:underline">
          {link.text}
        </Link>
        {me && <AccountMenu me={me} />}
        {me && <ShareDialog me={me} organisationId={organisationId} />}
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-4 px-6 py-10">
        <Content organisationId={organisationId} me={me} />
      </main>
    </div>
  );
}
