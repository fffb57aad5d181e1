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

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
