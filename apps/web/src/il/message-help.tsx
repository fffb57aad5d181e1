import { MESSAGES } from '@pcd/compiler';
import type { ReactNode } from 'react';
import { Heading } from '../ui/parts';

type Help = (typeof MESSAGES)[keyof typeof MESSAGES];

export function MessageHelp({ code }: { code: string }): ReactNode {
  const help = new Map<string, Help>(Object.entries(MESSAGES)).get(code);
  if (!help) return null;
  return (
    <article className="flex flex-col gap-3 p-3">
      <h2>
        <b className="text-sm font-semibold">{code}</b>{' '}
        <span className="text-muted">· {help.severity}</span>
      </h2>
      <p>
        {help.explanation} {help.suggestion}
      </p>
      <Example title="Wrong" example={help.wrong} />
      <Example title="Right" example={help.right} />
    </article>
  );
}

/** Examples that need several files or settings, or are very long, stand only in the manual. */
function Example({ title, example }: { title: string; example: string | object }): ReactNode {
  if (typeof example !== 'string' || example.length > 1000) return null;
  return (
    <>
      <Heading>{title}</Heading>
      <pre className="rounded-md bg-panel p-2 font-mono text-xs whitespace-pre-wrap">{example}</pre>
    </>
  );
}
