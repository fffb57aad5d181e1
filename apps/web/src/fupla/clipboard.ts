import {
  boundsOf,
  boxOf,
  changesOrder,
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

const OTHER_ORDER =
  "Of this page and the one that these FBoxes come from, only one runs in PG5's order. Check that their order still suits.";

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
      const { runsAsInPg5 } = page;
      const clip = clipOf(diagram, [{ id: 'clip', name: '', runsAsInPg5, ...content }]);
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
      if (pages[0] && changesOrder(pages[0], diagram.layout.page)) toast.warning(OTHER_ORDER);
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
