import { type ReactNode, useEffect } from 'react';
import { MessagesPanel } from '../builds/messages-panel';
import { SymbolsPanel } from '../builds/symbols-panel';
import { useLiveCheck } from '../builds/use-live-check';
import { CommentsPanel } from '../comments/comments-panel';
import { openThreadCount, useThreadsInStore } from '../comments/threads';
import { DebugPanel } from '../debug/lazy';
import { MergedNotice } from '../drafts/merged-notice';
import { UnknownNotice } from '../fupla/unknown/unknown-notice';
import { RepairButton } from '../history/repair-button';
import { ControllerProvider } from '../online/controller';
import { WatchPanel } from '../online/watch-panel';
import { Following } from '../people/following';
import { ReferencesPanel } from '../rename/references-panel';
import { OverridesPanel } from '../safety/lazy';
import { SafetyProvider } from '../safety/safety';
import { SearchPanel } from '../search/search-panel';
import { TestsPanel } from '../tests/tests-panel';
import { afterPaint } from '../ui/after-paint';
import { DeadEnd, Loading } from '../ui/card-page';
import { Tabs } from '../ui/tabs';
import { WatchOnPhone } from '../watch/phone';
import { EditorArea } from './editor-area';
import { queryOfPage } from './page-links';
import { PageOver } from './pages';
import { Panels } from './panels';
import { type Session, SessionContext, useSession, useWorkbench } from './session';
import { Outline, SidePanel } from './sides';
import { StatusBar } from './status-bar';
import { useEditorFirst } from './use-editor-first';
import { useProjectInfo } from './use-project-info';
import { TopBar } from './top-bar';

export function Workbench({ session }: { session: Session }): ReactNode {
  return (
    <SessionContext value={session}>
      <ControllerProvider>
        <SafetyProvider>
          <Window />
        </SafetyProvider>
      </ControllerProvider>
    </SessionContext>
  );
}

const BOTTOM_TABS = {
  symbols: { title: 'Symbols', content: <SymbolsPanel /> },
  messages: { title: 'Messages', content: <MessagesPanel /> },
  watch: { title: 'Watch', content: <WatchPanel /> },
  debug: { title: 'Debug', content: <DebugPanel /> },
  overrides: { title: 'Overrides', content: <OverridesPanel /> },
  tests: { title: 'Tests', content: <TestsPanel /> },
  search: { title: 'Search', content: <SearchPanel /> },
  references: { title: 'References', content: <ReferencesPanel /> },
  comments: { title: 'Comments', content: <CommentsPanel /> },
};

function Window(): ReactNode {
  const { store } = useSession();
  const isLoaded = useWorkbench(({ tree }) => tree !== undefined);
  const damage = useWorkbench((state) => state.damage);
  const bottomTab = useWorkbench((state) => state.bottomTab);
  const openThreads = useWorkbench(openThreadCount);
  const dialog = useWorkbench((state) => state.dialog);
  useEditorFirst();
  useLiveCheck();
  useThreadsInStore();
  useAddressBar();

  if (damage)
    return (
      <DeadEnd title="This project cannot be opened" remedy={<RepairButton />}>
        {damage}
      </DeadEnd>
    );
  if (!isLoaded) return <Loading />;
  return (
    <div className="flex h-screen flex-col overflow-hidden">
      <WatchOnPhone>
        <TopBar />
        <MergedNotice />
        <UnknownNotice />
        <PageOver>
          <Panels
            left={<Outline />}
            centre={<EditorArea />}
            bottom={
              <Tabs
                label="Symbols, messages and values"
                tabs={{ ...BOTTOM_TABS, comments: { ...BOTTOM_TABS.comments, count: openThreads } }}
                selected={bottomTab}
                onSelect={(bottomTab) => store.setState({ bottomTab })}
              />
            }
            right={<SidePanel />}
          />
        </PageOver>
      </WatchOnPhone>
      <StatusBar />
      <Following />
      {dialog}
    </div>
  );
}

/** Gives the open view a URL that can be sent to a colleague. */
function useAddressBar(): void {
  const project = useProjectInfo();
  const view = useWorkbench(({ viewId }) => viewId);
  const detail = useWorkbench(({ viewDetail }) => String(new URLSearchParams(viewDetail)));
  const page = useWorkbench((state) => state.page);
  useEffect(() => {
    if (page) return history.replaceState(null, '', `?${queryOfPage(page)}`);
    if (!view) return;
    const query = [new URLSearchParams({ view }), detail].filter(Boolean).join('&');
    const show = (): void => history.replaceState(null, '', `?${query}`);
    // The detail changes with each selection, and Next renders again for each new URL.
    return new URLSearchParams(location.search).get('view') === view ? afterPaint(show) : show();
  }, [view, detail, page]);
  useEffect(() => {
    document.title = `${project.name} · PCD Studio`;
    return () => void (document.title = 'PCD Studio');
  }, [project]);
}
