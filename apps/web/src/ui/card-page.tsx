import { LoaderCircle } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';

interface CardPageProps {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}

export function CardPage({ title, lead, children }: CardPageProps): ReactNode {
  return (
    <main className="grid min-h-screen place-items-center bg-panel p-4">
      <div className="flex w-full max-w-sm flex-col gap-4 rounded-xl border bg-surface p-7 shadow-sm">
        <header>
          <p className="font-semibold text-muted">PCD Studio</p>
          <h1 className="mt-1 text-xl font-semibold wrap-anywhere">{title}</h1>
          {lead && <p className="mt-1 wrap-anywhere text-muted">{lead}</p>}
        </header>
        {children}
      </div>
    </main>
  );
}

interface DeadEndProps {
  title: string;
  children: ReactNode;
  remedy?: ReactNode;
}

export function DeadEnd({ title, children, remedy }: DeadEndProps): ReactNode {
  return (
    <CardPage title={title} lead={children}>
      {remedy}
      <Link href="/" className="text-accent underline">
        Go to your projects
      </Link>
    </CardPage>
  );
}

export function Loading({ label = 'Loading' }: { label?: string }): ReactNode {
  return (
    <div
      role="status"
      className="flex h-full min-h-40 items-center justify-center gap-2 text-muted"
    >
      <LoaderCircle size={16} className="animate-spin" />
      {label}
    </div>
  );
}
