import { keyOf } from '@pcd/compiler/syntax';
import { BLANK_SYMBOL, isDiagramFile, type SymbolFields } from '@pcd/model';
import { readSymbols, symbolsDocument } from '@pcd/model/documents';
import {
  type Clip,
  definitionsOn,
  type Fupla,
  leadingName,
  mapPageReferences,
  type Page,
  type Reference,
} from '@pcd/model/fupla';
import { toast } from 'sonner';
import type { CanvasView } from '../canvas/canvas-view';
import type { Diagram } from './diagram';
import type { DiagramSymbols } from './diagram-symbols';

/** A Fupla or Graftec file in its editor. */
type OpenFile = CanvasView & { state: { symbols: DiagramSymbols } };

interface Code extends Pick<Clip, 'pages' | 'definitions'> {
  ilUses?: Reference[];
  /** The keys of the names that IL in the file declares, and that does not travel with the clip. */
  leftBehind?: Set<string>;
}

export function clipOf(diagram: Diagram, pages: Page[]): Clip {
  return packed(diagram, { pages, definitions: diagram.state.fupla.definitions });
}

/** With the symbols and the team's FBoxes that the code needs. */
export function packed(file: OpenFile, { pages, definitions, ilUses, leftBehind }: Code): Clip {
  const { symbols } = file.state;
  const deviceId = file.session.store.getState().deviceId ?? '';
  const table = file.session.documents.open(symbolsDocument(deviceId)).doc;
  const rows = new Map(readSymbols(table).map(({ id, fileId, ...fields }) => [id, fields]));
  const used = new Map<string, SymbolFields>();

  function take(reference: Reference): void {
    const symbol = symbols.symbolOf(reference);
    if (!symbol || used.has(symbol.name)) return;
    // What a diagram itself declares, such as a block, is no row in the other project either.
    const isDrawn = !symbol.symbolId && isDiagramFile(symbol.file);
    if (isDrawn && !leftBehind?.has(keyOf(symbol.name))) return;
    const { name, type, format, dynamic, address, size, comment } = symbol;
    const isFloatConstant = format && type !== 'R';
    const fields = rows.get(symbol.symbolId ?? '') ?? {
      ...BLANK_SYMBOL,
      name,
      comment,
      type: format ? `${type} ${format}` : type,
      value: `${dynamic ? '' : address}${size > 1 ? `[${size}]` : ''}`,
    };
    if (symbol.symbolId || !isFloatConstant) used.set(name, fields);
    for (const text of `${fields.value} ${fields.firstTimeValue}`.split(/[^\p{L}\d_.]+/u))
      take({ text });
  }

  ilUses?.forEach(take);
  return {
    fuplaClip: 1,
    pages: pages.map((page) =>
      mapPageReferences(page, (reference) => {
        take(reference);
        return { text: symbols.textOf(reference) };
      }),
    ),
    symbols: [...used.values()],
    definitions: definitionsOn(pages, definitions),
  };
}

/** For what is stored: before the device's first check, a clip would lack its symbols. */
export function requireCheck({ session }: OpenFile): void {
  if (session.store.getState().check) return;
  throw new Error("The device's symbols are still being read. Try again in a moment.");
}

export function checkedClipOf(diagram: Diagram, pages: Page[]): Clip {
  requireCheck(diagram);
  return clipOf(diagram, pages);
}

/**
 * Declares the symbols that the file lacks, and gives the pages linked to its rows. `differing` names
 * those that it has with another type or address, and that are used as they are.
 */
export function adoptSymbols(
  file: OpenFile,
  clip: Pick<Clip, 'pages' | 'symbols'>,
): { pages: Page[]; differing: string[] } {
  const { session, fileId, view, state } = file;
  const deviceId = view?.device?.id;
  // The last check lags behind a paste or an undo that has just been made, and the table does not.
  const rows = deviceId ? readSymbols(session.documents.open(symbolsDocument(deviceId)).doc) : [];
  const rowIds = new Set(rows.map(({ id }) => id));
  const ownIds = new Map(
    rows.filter((row) => row.fileId === fileId).map(({ name, id }) => [keyOf(name), id]),
  );
  const newIds = new Map<string, string>();
  const differing: string[] = [];
  for (const fields of clip.symbols) {
    const key = keyOf(fields.name);
    const own = state.symbols.symbolOf({ text: fields.name });
    const isGone = deviceId && own?.symbolId && !rowIds.has(own.symbolId);
    if (own && !isGone) {
      const [type = own.type] = fields.type.toUpperCase().split(' ').filter(Boolean);
      const isElsewhere =
        /^\d+$/.test(fields.value) && !own.format && Number(fields.value) !== own.address;
      if (type !== own.type || isElsewhere) differing.push(own.name);
    } else if (deviceId) newIds.set(key, ownIds.get(key) ?? file.declare(deviceId, fields).id);
  }
  const pages = clip.pages.map((page) =>
    mapPageReferences(page, ({ text }) => {
      const symbolId = newIds.get(keyOf(leadingName({ text }) ?? ''));
      return symbolId ? { text, symbolId } : state.symbols.referenceTo(text);
    }),
  );
  return { pages, differing };
}

export function warnOfDiffering(names: string[]): void {
  if (names.length === 0) return;
  toast.warning(`This file's own ${names.join(', ')} is used, with another type or address.`);
}

export function withDefinitions<File extends Pick<Fupla, 'definitions'>>(
  file: File,
  { definitions }: Pick<Clip, 'definitions'>,
): File {
  return { ...file, definitions: [...file.definitions, ...definitions] };
}
