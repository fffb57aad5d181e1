import { z } from 'zod';
import { InputError } from '../input-error';
import { formatField, parseJsonFile, withLists } from '../json-file';
import { definitionSchema } from './definition';
import { type Block, blockSchema, type Fupla, pagesOf } from './fupla';
import type { Page } from './page';

const FUPLA_FORMAT = 1;

const fileSchema = z.strictObject({
  format: formatField(FUPLA_FORMAT),
  blocks: z.array(blockSchema).max(2000),
  definitions: z.array(definitionSchema).max(2000).default([]),
});

/** Several times as fast on a large file. It is made when the first one is read. */
let compiledSchema: typeof fileSchema | undefined;

export function parseFupla(text: string, file: string): Fupla {
  compiledSchema ??= z.config().jitless ? fileSchema : z.compile(fileSchema);
  const { blocks, definitions } = parseJsonFile(compiledSchema, text, file, 'Fupla');
  const pages = pagesOf({ blocks, definitions });
  requireUniqueParts([blocks, pages], pages, file);
  return { blocks, definitions };
}

/** No id may recur within one of the lists, nor among the items of the pages. */
export function requireUniqueParts(lists: { id: string }[][], pages: Page[], file: string): void {
  const requireUnique = (keys: string[], fault: (key: string) => string): void => {
    const seen = new Set<string>();
    const twice = keys.find((key) => seen.size === seen.add(key).size);
    if (twice) throw new InputError(fault(twice), { file });
  };
  for (const parts of [...lists, pages.flatMap(({ items }) => items)]) {
    requireUnique(
      parts.map(({ id }) => id),
      (id) => `The id "${id}" is used twice.`,
    );
  }
  requireUnique(
    pages.flatMap(({ wires }) => wires.map(({ to }) => to)),
    (end) => `Two wires lead to "${end}".`,
  );
}

/** JSON with one item or wire to a line, so that version control merges and compares it well. */
export function formatFupla({ blocks, definitions }: Fupla): string {
  const own = definitions.map((each) => JSON.stringify(each));
  const lists = { blocks: blocks.map(formatBlock), ...(own.length > 0 && { definitions: own }) };
  return `${withLists({ format: FUPLA_FORMAT }, lists, '')}\n`;
}

function formatBlock({ pages, ...fields }: Block): string {
  return withLists(fields, { pages: pages.map(formatPage) }, '  ');
}

// An edit changes one page of hundreds.
const formatted = new WeakMap<Page, string>();

function formatPage(page: Page): string {
  const { items, wires, ...fields } = page;
  const lines = (parts: object[]): string[] => parts.map((part) => JSON.stringify(part));
  const text =
    formatted.get(page) ?? withLists(fields, { items: lines(items), wires: lines(wires) }, '    ');
  formatted.set(page, text);
  return text;
}
