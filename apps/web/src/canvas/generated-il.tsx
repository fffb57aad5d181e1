import { ArrowLeft } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { ilOf, spansOf } from '../builds/diagram-il';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Empty, Toolbar } from '../ui/parts';
import { useWorkbench } from '../workbench/session';
import type { CanvasView } from './canvas-view';

const TextViewer = lazy(async () => ({
  default: (await import('../editor/text-viewer')).TextViewer,
}));

interface GeneratedIlProps {
  view: CanvasView;
  /** It opens at the first of these items or pages that has any code. */
  ids: (string | undefined)[];
  onBack(): void;
}

/** What the file compiles to. */
export function GeneratedIl({ view, ids, onBack }: GeneratedIlProps): ReactNode {
  const check = useWorkbench((state) => state.check);
  const il = ilOf(check, view.view?.path ?? '');
  const spans = il ? spansOf(il) : [];
  const [span] = ids.flatMap(
    (id) => (id && spans.find(({ place }) => Object.values(place).includes(id))) || [],
  );
  const back = (): void => {
    onBack();
    requestAnimationFrame(() => view.focus());
  };

  return (
    <Toolbar
      tools={
        <>
          <Button autoFocus icon={ArrowLeft} onClick={back}>
            Back to the diagram
          </Button>
          <span className="truncate text-muted">The build makes this IL from the file.</span>
        </>
      }
    >
      <Suspense fallback={<Loading />}>
        {il && <TextViewer label="Generated IL" language="il" text={il.text} line={span?.line} />}
        {!il && !check && <Loading label="Compiling" />}
        {!il && check && (
          <Empty text="Only a file that is linked into the active device is compiled." />
        )}
      </Suspense>
    </Toolbar>
  );
}
