import { ArrowLeft } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { ilOf, spansOf } from '../builds/diagram-il';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Empty, Toolbar } from '../ui/parts';
import { useWorkbench } from '../workbench/session';
import type { Diagram } from './diagram';

const TextViewer = lazy(async () => ({
  default: (await import('../editor/text-viewer')).TextViewer,
}));

/** What the file compiles to, opened at the selected item or else at the page. */
export function GeneratedIl({ diagram }: { diagram: Diagram }): ReactNode {
  const check = useWorkbench((state) => state.check);
  const il = ilOf(check, diagram.view?.path ?? '');
  const { selection, page } = diagram.state;
  const spans = il ? spansOf(il) : [];
  const span =
    spans.find(({ place }) => selection.items.has(place.itemId ?? '')) ??
    spans.find(({ place }) => place.pageId === page?.id);
  const back = (): void => {
    diagram.store.setState({ showsIl: false });
    requestAnimationFrame(() => diagram.focus());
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
