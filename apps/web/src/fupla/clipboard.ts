import {
  boundsOf,
  boxOf,
  clearance,
  type Content,
  contentOf,
  copyOf,
  fboxNames,
  minus,
  selectionOf,
  shiftedContent,
  withContent,
  without,
} from '@pcd/diagram';
import { type Clip, clipSchema, pagesOf, type Point, withPage } from '@pcd/model/fupla';
import { toast } from 'sonner';
import { adoptSymbols, clipOf, withDefinitions } from './clip';
import { type Diagram, newId } from './diagram';

/** For the menu's Paste, where the browser does not let a page read the clipboard. */
let lastCopied = '';

/** Gives the text for the clipboard, or nothing if nothing is selected. */
function copied(diagram: Diagram, { cuts }: { cuts: boolean }): string | undefined {
  const { editor, layout } = diagram;
  const content = contentOf(layout.page, editor.selection.items);
  if (content.items.length === 0) return undefined;
  lastCopied = JSON.stringify(clipOf(diagram, [{ id: 'clip', name: '', ...content }]));
  if (cuts) editor.commit(without(layout.page, editor.selection));
  return lastCopied;
}

export async function copyFromMenu(diagram: Diagram, how: { cuts: boolean }): Promise<void> {
  const text = copied(diagram, how);
  if (text && isSecureContext) await navigator.clipboard.writeText(text).catch(() => undefined);
}

export async function pasteFromMenu(diagram: Diagram, at: Point | undefined): Promise<void> {
  const text = isSecureContext ? await navigator.clipboard.readText().catch(() => '') : '';
  paste(diagram, text || lastCopied, at);
}

export function followClipboard(host: HTMLElement, diagram: Diagram, signal: AbortSignal): void {
  for (const name of ['copy', 'cut', 'paste'] as const) {
    // Outside a text field, these go to the document and not to what has the focus.
    document.addEventListener(
      name,
      (event) => {
        if (document.activeElement !== host) return;
        event.preventDefault();
        const { clipboardData: data } = event;
        if (name === 'paste')
          return paste(diagram, data?.getData('text/plain') ?? '', diagram.pointer);
        const text = copied(diagram, { cuts: name === 'cut' });
        if (text) data?.setData('text/plain', text);
      },
      { signal },
    );
  }
}

function paste(diagram: Diagram, text: string, at: Point | undefined): void {
  if (diagram.editor.host.isReadOnly()) return;
  const clip = readClip(text);
  if (!clip) return void toast.error('The clipboard holds no part of a diagram.');
  const { pages, differing } = adoptSymbols(diagram, clip);
  if (pages[0]) add(diagram, pages[0], at, clip);
  if (differing.length === 0) return;
  toast.warning(`This file's own ${differing.join(', ')} is used, with another type or address.`);
}

function readClip(text: string): Clip | undefined {
  try {
    return clipSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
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
  const copy = copyOf(content, newId, fboxNames(pagesOf(state.fupla)));
  const wanted = at ? shiftedContent(copy, minus(at, boundsOf(rectsOf(copy)))) : copy;
  const placed = shiftedContent(wanted, clearance(layout, [boundsOf(rectsOf(wanted))]));

  diagram.edit((fupla) => withPage(withDefinitions(fupla, clip), withContent(layout.page, placed)));
  editor.select(selectionOf(placed.items.map(({ id }) => id)));
  diagram.revealSelection();
}
