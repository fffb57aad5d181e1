import type { Definition } from './fupla/definition';
import { pagesOf } from './fupla/fupla';
import type { Page } from './fupla/page';
import { parseFupla } from './fupla/text-form';
import { fuplaCodeOf } from './graftec/graftec';
import { parseGraftec } from './graftec/text-form';
import { fileKind } from './project';

/** The pages of a Fupla file, or the Fupla code of the elements of a Graftec file. */
export function parsePages(
  text: string,
  file: string,
): { pages: Page[]; definitions: Definition[] } {
  const fupla =
    fileKind(file) === 'graftec' ? fuplaCodeOf(parseGraftec(text, file)) : parseFupla(text, file);
  return { pages: pagesOf(fupla), definitions: fupla.definitions };
}
