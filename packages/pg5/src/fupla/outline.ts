import type { Findings } from './findings';
import { FUPLA_LIMITS } from './limits';
import type { BlockHead } from './read-block';
import type { PageSections } from './read-page';
import type { SectionedText } from './sections';

export interface BlockSections {
  /** Pages that follow no `[BLOCK]` have none, as in an .fxp. */
  head: BlockHead | undefined;
  pages: PageSections[];
}

/** These belong to no page. The nameless one follows an .fxp's `//end of`. */
const OF_THE_FILE =
  /^(|FILEHEADER|PAGEDEF|RESOURCES.*|FBOXLIST|LABELLIST|TEXTCONTENTS|TEXT\/DB RESOURCES|TAG INFORMATION|FUPLA PAGE)$/;

/** Sorts the sections into blocks and pages. */
export function outlineOf(source: SectionedText, findings: Findings): BlockSections[] {
  const blocks: BlockSections[] = [];
  let page: PageSections | undefined;
  for (const section of source.sections) {
    const { name, line } = section;
    if (name === 'BLOCK') {
      blocks.push({ head: { line, entries: source.entriesOf(section) }, pages: [] });
      page = undefined;
    } else if (name === 'PAGE') {
      page = { head: section, parts: [] };
      if (!blocks.at(-1)?.pages.push(page)) blocks.push({ head: undefined, pages: [page] });
    } else if (OF_THE_FILE.test(name)) {
      page = undefined;
    } else if (page) {
      page.parts.push(section);
    } else {
      findings.add('damaged', line, 'This section belongs to no page, and is left out.');
    }
  }

  const { blocks: mostBlocks, pagesInBlock } = FUPLA_LIMITS;
  const [blockTooMany] = blocks.splice(mostBlocks);
  if (blockTooMany) {
    findings.add(
      'damaged',
      blockTooMany.head?.line,
      `Only the first ${mostBlocks} blocks are read.`,
    );
  }
  for (const { pages } of blocks) {
    const [tooMany] = pages.splice(pagesInBlock);
    const message = `Only the first ${pagesInBlock} pages of a block are read.`;
    if (tooMany) findings.add('damaged', tooMany.head.line, message);
  }
  return blocks;
}
