import { keyOf } from '@pcd/compiler/syntax';
import type { RenamedUse } from '@pcd/compiler/uses';
import { editElementPages, editFupla, editGraftec, sharedIl } from '@pcd/model/documents';
import {
  type Item,
  mapPageReferences,
  mapPages,
  mapReferences,
  type Page,
  presentText,
  type Reference,
} from '@pcd/model/fupla';
import { mapElements } from '@pcd/model/graftec';
import type * as Y from 'yjs';
import { NAME } from './diagram-uses';
import { groupBy } from './group-by';
import { renameInIl } from './text-edits';

export function renameInFupla(document: Y.Doc, uses: RenamedUse[]): void {
  const { named, withFBoxNames, reference } = new NewNames(uses);
  editFupla(document, (before) => {
    const declared = mapPages({ ...before, blocks: before.blocks.map(named) }, withFBoxNames);
    return mapReferences(declared, reference);
  });
}

/** IL can have groups and names of its own, so there each use is changed where it stands. */
export function renameInGraftec(document: Y.Doc, uses: RenamedUse[]): void {
  const inIl = uses.flatMap(({ diagram: { pageId, line } = {}, ...use }) =>
    pageId && line ? { ...use, pageId, line } : [],
  );
  for (const [elementId, own] of groupBy(inIl, ({ pageId }) => pageId)) {
    renameInIl(sharedIl(document, elementId), own);
  }

  const drawn = uses.filter(({ diagram }) => !diagram?.line);
  if (drawn.length === 0) return;
  const { named, withFBoxNames, reference } = new NewNames(drawn);
  editElementPages(document, (page) => mapPageReferences(withFBoxNames(page), reference));
  editGraftec(document, (before) => ({
    ...before,
    charts: before.charts.map((chart) => mapElements(named(chart), named)),
  }));
}

/** What is drawn has no groups, so a name means the same all through it. */
class NewNames {
  private readonly byKey: Map<string, string>;
  private readonly byRow: Map<string | undefined, string>;
  /** An FBox's name is the group of its symbols. */
  private readonly groups: Map<string, string>;

  constructor(uses: RenamedUse[]) {
    this.byKey = new Map(uses.map(({ symbol, name }) => [keyOf(symbol.name), name]));
    this.byRow = new Map(uses.map(({ symbol, name }) => [symbol.rowId, name]));
    this.groups = new Map(
      uses
        .filter(({ symbol, file }) => symbol.file === file && !symbol.rowId)
        .map(({ symbol, name }) => [keyOf(groupOf(symbol.name)), groupOf(name)]),
    );
  }

  readonly named = <Part extends { name?: string | undefined }>(part: Part): Part =>
    part.name ? { ...part, name: this.renamed(part.name) } : part;

  readonly withFBoxNames = (page: Page): Page => {
    const items = page.items.map((item): Item => {
      const name = item.kind === 'fbox' && item.name && this.groups.get(keyOf(item.name));
      return name ? { ...item, name } : item;
    });
    return { ...page, items };
  };

  readonly reference = (reference: Reference): Reference => {
    const text = reference.text.replace(NAME, (name) => this.renamed(name));
    return { ...reference, text: presentText({ ...reference, text }, (id) => this.byRow.get(id)) };
  };

  private renamed(name: string): string {
    return this.byKey.get(keyOf(name)) ?? name;
  }
}

function groupOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}
