import {
  type CodePage,
  decodeCodePage,
  fileTooLarge,
  InputError,
  MAX_FILE_BYTES,
  READABLE_CODE_PAGES,
  readText,
  withLfLineEnds,
} from '@pcd/model';
import type { Findings } from './findings';

const NAMED_CODE_PAGE = /(?:[\r\n]CodePage=|\/\/IF:\d+ - CP:)(\d{1,5})/i;
const HEADER_BYTES = 4096;
const UTF_8 = 65001;

/** The file's own word on its code page comes before the `usual` one. */
export function decodeFupla(
  bytes: Uint8Array,
  file: string,
  usual: CodePage,
  findings: Findings,
): { text: string; codePage: CodePage | undefined } {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge(file);
  const header = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES)).replaceAll('\0', '');
  const named = Number(NAMED_CODE_PAGE.exec(header)?.[1]);
  const codePage = READABLE_CODE_PAGES.find((each) => each === named);
  if (named && named !== UTF_8 && !codePage) {
    findings.add('changed', 1, `Code page ${named} is not known, so it is read as ${usual}.`);
  }
  try {
    return { text: readText(bytes, file, codePage ?? usual).text, codePage };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Stray bytes spoil only their lines, which are reported when they are read.
    const text =
      named === UTF_8 ? new TextDecoder().decode(bytes) : decodeCodePage(bytes, codePage ?? usual);
    return { text: withLfLineEnds(text), codePage };
  }
}
