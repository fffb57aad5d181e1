import { House, PanelsTopLeft } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { ControlMenu } from '../safety/control-menu';
import { Button } from '../ui/button';
import { Picker } from '../ui/setting';
import { useSession, useWorkbench } from '../workbench/session';
import { WatchWindow } from './lazy';
import { watchWindowsOf } from './windows';

/** Held upright, or on its side. */
const PHONE = '(max-width: 640px), (max-height: 480px) and (pointer: coarse)';

function onResize(listener: () => void): () => void {
  const query = matchMedia(PHONE);
  query.addEventListener('change', listener);
  return () => query.removeEventListener('change', listener);
}

/** The panels of the workbench do not fit a phone, so it shows the watch windows in their place. */
export function WatchOnPhone({ children: workbench }: { children: ReactNode }): ReactNode {
  const session = useSession();
  const isPhone = useSyncExternalStore(onResize, () => matchMedia(PHONE).matches);
  const [wantsAll, setWantsAll] = useState(false);
  const windows = watchWindowsOf(useWorkbench((state) => state.tree));
  const viewId = useWorkbench((state) => state.viewId);
  const project = useWorkbench((state) => state.project);
  const shown = isPhone && !wantsAll && (windows.find(({ id }) => id === viewId) ?? windows[0]);
  useEffect(() => {
    if (shown && shown.id !== viewId) session.openView(shown.id);
  }, [session, shown, viewId]);
  if (!shown) return workbench;

  return (
    <>
      <header className="flex shrink-0 items-center gap-2 border-b bg-panel px-3 py-1.5">
        <Link href="/" aria-label="All projects" className="p-1.5 text-muted">
          <House size={16} />
        </Link>
        <h1 className="max-w-1/3 shrink-0 truncate font-semibold">{project.name}</h1>
        <Picker
          aria-label="Watch window"
          value={shown.id}
          options={windows.map(({ id, title, path }) => [id, windows.length > 1 ? path : title])}
          onPick={(id) => session.openView(id)}
        />
        <Button
          look="quiet"
          icon={PanelsTopLeft}
          aria-label="Show the whole workbench"
          onClick={() => setWantsAll(true)}
        />
      </header>
      <main className="min-h-0 grow">
        <WatchWindow key={shown.id} view={shown} />
      </main>
      {/* The status bar has no room for it on an upright phone. */}
      <div className="h-8 shrink-0 border-t bg-panel px-3 empty:hidden sm:hidden">
        <ControlMenu />
      </div>
    </>
  );
}
