import {
  boundsOf,
  boxOf,
  clearance,
  type Content,
  contentOf,
  copyOf,
  fboxNames,
  minus,
  reinstated,
  selectionOf,
  shiftedContent,
  withContent,
  without,
} from '@pcd/diagram';
import { type Clip, clipSchema, pagesOf, type Point, withPage } from '@pcd/model/fupla';
import { toast } from 'sonner';
import type { Clipper } from '../canvas/clipboard';
import { adoptSymbols, clipOf, warnOfDiffering, withDefinitions } from './clip';
import { type Diagram, newId } from './diagram';

/** The open files from which items have been cut, with their ids. */
const lastCut = new WeakMap<Diagram['file'], Set<string>>();

/** It pastes at the point that `at` gives then, or else where the items were. */
export function clipperOf(
  diagram: Diagram,
  at = (): Point | undefined => diagram.pointer,
): Clipper {
  const { editor } = diagram;
  return {
    copy({ cuts }) {
      const { page } = diagram.layout;
      const content = contentOf(page, editor.selection.items);
      if (content.items.length === 0) return undefined;
      const clip = clipOf(diagram, [{ id: 'clip', name: '', ...content }]);
      if (cuts) {
        lastCut.set(diagram.file, new Set(editor.selection.items));
        editor.commit(without(page, editor.selection));
      }
      return clip;
    },
    paste(content) {
      if (editor.host.isReadOnly()) return;
      const clip = clipSchema.safeParse(content).data;
      if (!clip) return void toast.error('The clipboard holds no part of a diagram.');
      const { pages, differing } = adoptSymbols(diagram, clip);
      if (pages[0]) add(diagram, pages[0], at(), clip);
      warnOfDiffering(differing);
    },
  };
}

export function duplicate(diagram: Diagram): void {
  const content = contentOf(diagram.layout.page, diagram.editor.selection.items);
  add(diagram, content, undefined, { definitions: [] });
}

/** At the point, or else where it was, and from there down to where there is room. */
function add(
  diagram: Diagram,
  content: Content,
  at: Point | undefined,
  clip: Pick<Clip, 'definitions'>,
): void {
  const { layout, state, editor } = diagram;
  const surroundings = { ...withDefinitions(state.fupla, clip), viewOf: state.symbols.viewOf };
  const rectsOf = ({ items }: Content) => items.map((item) => boxOf(item, surroundings).rect);
  const pages = pagesOf(state.fupla);
  const wasCut = content.items.every(({ id }) => lastCut.get(diagram.file)?.has(id));
  const copy = wasCut
    ? reinstated(content, newId, pages)
    : copyOf(content, newId, fboxNames(pages));
  const wanted = at ? shiftedContent(copy, minus(at, boundsOf(rectsOf(copy)))) : copy;
  const placed = shiftedContent(wanted, clearance(layout, [boundsOf(rectsOf(wanted))]));

  diagram.edit((fupla) => withPage(withDefinitions(fupla, clip), withContent(layout.page, placed)));
  editor.select(selectionOf(placed.items.map(({ id }) => id)));
  diagram.revealSelection();
}
