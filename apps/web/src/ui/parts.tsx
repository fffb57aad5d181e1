import type { ReactNode } from 'react';

export function Heading({ children }: { children: ReactNode }): ReactNode {
  return (
    <h2 className="text-[11px] font-semibold tracking-wider text-muted uppercase">{children}</h2>
  );
}

/** Says what belongs in an empty view, and offers the way there. */
export function Empty({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-full flex-col items-center justify-center gap-3 p-5 text-center">
      <p className="max-w-md text-balance text-muted">{text}</p>
      {children}
    </div>
  );
}

/** A strip of controls that stays above a panel's content. */
export function Toolbar({ tools, children }: { tools: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="flex h-full flex-col">
      <div className="flex shrink-0 items-center gap-3 overflow-x-auto border-b px-3 py-1.5">
        {tools}
      </div>
      <div tabIndex={0} className="min-h-0 grow overflow-auto">
        {children}
      </div>
    </div>
  );
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function sizeOf(bytes: number): string {
  if (bytes < 2 ** 20) return `${Math.ceil(bytes / 2 ** 10)} KB`;
  return `${(bytes / 2 ** 20).toLocaleString(undefined, { maximumFractionDigits: 1 })} MB`;
}

export function timeOf(time: string | Date): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function Facts({ facts }: { facts: [name: string, value: string][] }): ReactNode {
  return (
    <dl className="empty:hidden">
      {facts.map(([name, value], index) => (
        <div key={index} className="flex justify-between gap-3 border-b py-1">
          <dt className="first-letter:uppercase">{name}</dt>
          <dd className="text-right text-muted">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
