import { type CodePage, InputError, type SymbolRow } from '@pcd/model';
import { type Block, type Clip, type Fupla, pagesOf } from '@pcd/model/fupla';
import { onUnnumberedCobs, type Warning } from '../warning';
import { decodeFupla } from './decode';
import { asName, FBoxMaker, type MacroCount } from './fbox-maker';
import { Findings } from './findings';
import { outlineOf } from './outline';
import { PasswordPlaces } from './password-places';
import { readBlock } from './read-block';
import type { Reading } from './read-drawing';
import { readPage } from './read-page';
import { readExportedResources, readFileResources } from './resources';
import { SectionedText, valueOf } from './sections';
import { SymbolTable } from './symbol-table';

const KNOWN_VERSIONS = ['529', '530'];

export interface FuplaOptions {
  /** For messages. */
  file: string;
  /** Of the file that will own the symbols. */
  fileId: string;
  /** For a file that names none. */
  codePage?: CodePage | undefined;
  onProgress?: ((fraction: number) => void) | undefined;
}

export interface ImportedFupla {
  fupla: Fupla;
  symbols: SymbolRow[];
  counts: { blocks: number; pages: number; fboxes: number };
  macros: MacroCount[];
  warnings: Warning[];
  /** If the file names one. */
  codePage?: CodePage | undefined;
}

/** Reads a .fup. What is damaged is left out with a warning; only a file of another kind is refused. */
export function importFupla(bytes: Uint8Array, options: FuplaOptions): ImportedFupla {
  const { file, fileId, onProgress } = options;
  const findings = new Findings(file);
  const { text, codePage } = decodeFupla(bytes, file, options.codePage ?? 1252, findings);
  const source = new SectionedText(text, file, findings);
  const isExport = isExportOfPages(text, source, file, findings);
  const outline = outlineOf(source, findings);
  const resources = (isExport ? readExportedResources : readFileResources)(source, findings);
  const blockIds = new Set(
    outline.flatMap(({ head }) => (head ? valueOf(head.entries, 'blocksym') : [])),
  );
  const symbols = new SymbolTable(resources, blockIds, fileId, findings);
  const fboxes = new FBoxMaker(findings);
  const passwords = new PasswordPlaces(symbols, findings);
  let ids = 0;
  const reading: Reading = {
    source,
    symbols,
    fboxes,
    passwords,
    findings,
    newId: (prefix) => `${prefix}${++ids}`,
  };

  let pageCount = 0;
  const blocks = outline.map(({ head, pages: sections }): Block => {
    const pages = sections.map((each) => {
      onProgress?.(each.head.line / source.lineCount);
      return readPage(each, ++pageCount, reading);
    });
    if (head || !isExport) return readBlock(head ?? { line: 1, entries: [] }, pages, reading);
    const name = asName(file.replace(/^.*[\\/]|\.\w+$/g, '') || 'Pages');
    return { id: reading.newId('b'), type: 'PB', name, scope: 'local', pages };
  });
  const unnumbered = blocks.filter(({ type, number }) => type === 'COB' && number === undefined);
  if (unnumbered.length > 1)
    findings.add('changed', undefined, onUnnumberedCobs(unnumbered.length));
  passwords.checkRows();
  symbols.reportMissing();
  fboxes.reportNotes();
  onProgress?.(1);

  const { macros, definitions } = fboxes;
  const fboxCount = macros.reduce((sum, { count }) => sum + count, 0);
  return {
    fupla: { blocks, definitions },
    symbols: symbols.rows,
    counts: { blocks: blocks.length, pages: pageCount, fboxes: fboxCount },
    macros,
    warnings: findings.warnings,
    ...(codePage && { codePage }),
  };
}

/** Reads an .fxp, as one PB of its pages. */
export function importPages(bytes: Uint8Array, options: FuplaOptions): ImportedFupla {
  const imported = importFupla(bytes, options);
  if (imported.counts.pages > 0) return imported;
  throw new InputError('It holds no Fupla page, so it may be cut off.', { file: options.file });
}

export function clipOf({ fupla, symbols }: ImportedFupla): Clip {
  return {
    fuplaClip: 1,
    pages: pagesOf(fupla),
    symbols: symbols.map(({ id: _id, fileId: _fileId, ...fields }) => fields),
    definitions: fupla.definitions,
  };
}

/** Goes by the content, as a file may have been given the other's ending. */
function isExportOfPages(
  text: string,
  source: SectionedText,
  file: string,
  findings: Findings,
): boolean {
  const [header] = source.named('FILEHEADER');
  const has = (name: string): boolean => source.named(name).length > 0;
  if (!header && !has('PAGE') && !text.startsWith('//IF:')) {
    const reason = /^\s*</.test(text)
      ? 'This is XML. We read Fupla files in the text form of PG5 2.1 to 2.3.'
      : 'This is no Fupla file of PG5: it has neither a [FILEHEADER] nor a [PAGE].';
    throw new InputError(reason, { file });
  }
  const version = header
    ? valueOf(source.entriesOf(header), 'version')
    : /^\/\/IF:(\d+)/.exec(text)?.[1];
  if (!version || !KNOWN_VERSIONS.includes(version)) {
    const found = Number(version)
      ? `This is version ${Number(version)} of the format`
      : 'The file states no version';
    findings.add(
      'changed',
      1,
      `${found}, and we know ${KNOWN_VERSIONS.join(' and ')}. Check its pages.`,
    );
  }
  return !header && !has('BLOCK') && !has('RESOURCES');
}
