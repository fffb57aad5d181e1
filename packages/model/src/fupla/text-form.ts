import { z } from 'zod';
import { InputError } from '../input-error';
import { definitionSchema } from './definition';
import { type Block, blockSchema, type Fupla, pagesOf } from './fupla';
import type { Page } from './page';

const FUPLA_FORMAT = 1;

const fileSchema = z.strictObject({
  format: z.literal(FUPLA_FORMAT, {
    error: ({ input }) =>
      typeof input === 'number' && input > FUPLA_FORMAT
        ? 'A newer PCD Studio wrote this file. Update to open it'
        : `Write "format": ${FUPLA_FORMAT}`,
  }),
  blocks: z.array(blockSchema).max(2000),
  definitions: z.array(definitionSchema).max(2000).default([]),
});

export function parseFupla(text: string, file: string): Fupla {
  const parsed = fileSchema.safeParse(parseJson(text, file));
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const reason = [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ');
    throw new InputError(`${reason}.`, { file });
  }
  const { blocks, definitions } = parsed.data;
  const pages = pagesOf(parsed.data);
  const requireUnique = (keys: string[], fault: (key: string) => string): void => {
    const seen = new Set<string>();
    const twice = keys.find((key) => seen.size === seen.add(key).size);
    if (twice) throw new InputError(fault(twice), { file });
  };
  for (const parts of [blocks, pages, pages.flatMap(({ items }) => items)]) {
    requireUnique(
      parts.map(({ id }) => id),
      (id) => `The id "${id}" is used twice.`,
    );
  }
  requireUnique(
    pages.flatMap(({ wires }) => wires.map(({ to }) => to)),
    (end) => `Two wires lead to "${end}".`,
  );
  return { blocks, definitions };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw new InputError(`This is not a Fupla file: ${message}.`, { file, line });
  }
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

function withLists(fields: object, lists: Record<string, string[]>, indent: string): string {
  const written = Object.entries(lists).map(([key, parts]) => {
    const body = parts.map((part) => `\n${indent}  ${part}`).join(',');
    return `,"${key}":[${body}\n${indent}]`;
  });
  return `${JSON.stringify(fields).slice(0, -1)}${written.join('')}}`;
}
