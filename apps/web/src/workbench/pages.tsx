import { type ReactNode, useEffect } from 'react';
import { lazyComponent } from '../ui/lazy-component';
import { useSession, useWorkbench } from './session';

const HistoryPage = lazyComponent(
  async () => (await import('../history/history-page')).HistoryPage,
);
const ReviewPage = lazyComponent(async () => (await import('../drafts/review-page')).ReviewPage);

const SHOWN_IN_PANELS = ['bottomTab', 'busyWith', 'symbolsRequest'] as const;

/** Shows the history or the review in the place of the panels, which keep their state. */
export function PageOver({ children: panels }: { children: ReactNode }): ReactNode {
  const { store } = useSession();
  const page = useWorkbench((state) => state.page);
  // A command whose outcome shows in a panel brings the panels back.
  useEffect(
    () =>
      store.subscribe((now, before) => {
        if (now.page && SHOWN_IN_PANELS.some((key) => now[key] && now[key] !== before[key])) {
          store.setState({ page: undefined });
        }
      }),
    [store],
  );
  return (
    <div className="relative flex min-h-0 grow flex-col">
      <div
        inert={page !== undefined}
        className={`flex min-h-0 grow flex-col ${page ? 'invisible' : ''}`}
      >
        {panels}
      </div>
      {page && (
        <main className="absolute inset-0 z-30 bg-surface">
          {page.kind === 'history' ? (
            <HistoryPage {...page} />
          ) : (
            <ReviewPage partId={page.partId} />
          )}
        </main>
      )}
    </div>
  );
}
