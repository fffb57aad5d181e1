import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { type Me, SignedIn } from '../accounts/signed-in';
import { OfflineNotices } from '../offline/offline-notices';
import { AccountMenu } from '../people/account-menu';
import { Empty } from '../ui/parts';
import { type Organisation, useChosenOrganisation } from './chosen-organisation';
import { OrganisationMenu } from './organisation-menu';

export interface OrganisationProps {
  organisationId: string;
  /** The user's, in this organisation. */
  role: Organisation['role'];
  me: Me;
}

const PAGES = { '/': 'Projects', '/gateways': 'Gateways', '/people': 'People' };

/** A page about the chosen organisation. */
export function OrganisationPage({
  Content,
}: {
  Content(props: OrganisationProps): ReactNode;
}): ReactNode {
  return (
    <OuterPage>
      {(me, chosen) =>
        chosen ? (
          <Content key={chosen.id} organisationId={chosen.id} role={chosen.role} me={me} />
        ) : (
          <Empty text="You are in no organisation. Ask an admin for an invitation link, and open it." />
        )
      }
    </OuterPage>
  );
}

interface OuterProps {
  children(me: Me, chosen: Organisation | undefined): ReactNode;
}

/** The frame of the pages that lie outside any project. */
export function OuterPage({ children }: OuterProps): ReactNode {
  return <SignedIn>{(me) => <Frame me={me}>{children}</Frame>}</SignedIn>;
}

function Frame({ me, children }: OuterProps & { me: Me }): ReactNode {
  const chosen = useChosenOrganisation(me);
  const here = usePathname();
  const pages = Object.entries(PAGES).filter(
    ([href]) => href !== '/people' || chosen?.role !== 'guest',
  );
  return (
    <div className="min-h-screen bg-panel">
      <header className="flex h-11 items-center gap-3 border-b bg-surface px-3">
        <span className="shrink-0 font-semibold max-sm:hidden">PCD Studio</span>
        {chosen && <OrganisationMenu me={me} chosen={chosen} />}
        <nav aria-label="Organisation" className="ml-auto flex gap-3">
          {pages.map(([href, text]) => (
            <Link
              key={href}
              href={href}
              prefetch={false}
              aria-current={href === here ? 'page' : undefined}
              className="py-1 text-muted hover:underline aria-[current]:font-medium aria-[current]:text-ink"
            >
              {text}
            </Link>
          ))}
        </nav>
        <AccountMenu me={{ ...me, seat: chosen?.seat ?? 0 }} />
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-4 px-6 py-10">
        <OfflineNotices userId={me.id} />
        {children(me, chosen)}
      </main>
    </div>
  );
}
