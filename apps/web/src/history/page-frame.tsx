import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { explain, queryClient } from '../api/api';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { useSession } from '../workbench/session';
import { useSaveStateIs } from '../workbench/use-save-state';

interface PageFrameProps {
  title: string;
  tools?: ReactNode;
  children: ReactNode;
}

/** Lies over the panels of the workbench, which keep their state below it. */
export function PageFrame({ title, tools, children }: PageFrameProps): ReactNode {
  const { store } = useSession();
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus({ focusVisible: false }), []);
  return (
    <section aria-label={title} className="flex h-full flex-col">
      <div className="flex h-10 shrink-0 items-center gap-2 border-b px-3">
        <Button
          ref={back}
          look="quiet"
          icon={ArrowLeft}
          onClick={() => store.setState({ page: undefined })}
        >
          Back to the editor
        </Button>
        <h2 className="grow truncate text-sm font-semibold">{title}</h2>
        {tools}
      </div>
      <div className="flex min-h-0 grow *:only:grow">{children}</div>
    </section>
  );
}

interface NotYetProps {
  error: unknown;
  label?: string;
  /** What may help with the error. */
  children?: ReactNode;
}

/** What a page shows until it has the server's answer. */
export function NotYet({ error, label, children }: NotYetProps): ReactNode {
  if (useSaveStateIs('offline'))
    return <Empty text="This needs the server, and shows once that is back." />;
  if (!error) return <Loading label={label} />;
  return (
    <Empty text={explain(error)}>
      {children}
      <Button
        onClick={() =>
          void queryClient.refetchQueries({
            type: 'active',
            predicate: ({ state }) => state.error !== null,
          })
        }
      >
        Try again
      </Button>
    </Empty>
  );
}
