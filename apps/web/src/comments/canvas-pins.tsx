import { toScreen } from '@pcd/diagram';
import { placeOfPin } from '@pcd/model/documents';
import { MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { CanvasView } from '../canvas/canvas-view';
import { countOf } from '../ui/parts';
import { useWorkbench } from '../workbench/session';
import { openThreadsIn, type PinnedThread, showThread } from './threads';

/** In pixels. At the edge of the sheet, a button keeps this far in. */
const WIDTH = 36;

/** A button on each FBox or step that has an open thread. */
export function CanvasPins({ view }: { view: CanvasView }): ReactNode {
  const threads = openThreadsIn(
    useWorkbench((state) => state.threads),
    view.fileId,
  );
  return threads.length > 0 && <Pins view={view} threads={threads} />;
}

function Pins({ view, threads }: { view: CanvasView; threads: PinnedThread[] }): ReactNode {
  const { viewport, size } = useStore(view.camera.store);
  useStore(view.store);
  const counts = new Map<unknown, number>();

  return threads.map(({ id, pin, comments }) => {
    const place = placeOfPin(view.file.doc, pin);
    const rect = place && view.rectOf(place);
    if (!rect) return null;
    const earlier = counts.get(rect) ?? 0;
    counts.set(rect, earlier + 1);
    const { x, y } = toScreen(viewport, rect);
    // Focusing a button that is out of sight would scroll the sheet.
    if (x < 0 || y < 0 || x > size.width || y > size.height) return null;
    return (
      <button
        key={id}
        type="button"
        title={comments[0]?.text}
        aria-label={`${countOf(comments.length, 'comment')} on ${pin.title}`}
        className="absolute flex h-5 -translate-x-full -translate-y-1/2 items-center gap-0.5 rounded-full rounded-br-none bg-accent px-1.5 text-[11px] font-semibold text-surface"
        style={{ left: Math.max(x - 2, WIDTH), top: y - earlier * 24 }}
        onClick={() => showThread(view.session, id)}
      >
        <MessageSquare size={10} /> {comments.length}
      </button>
    );
  });
}
