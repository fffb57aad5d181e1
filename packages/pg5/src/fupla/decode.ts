import {
  CODE_PAGES,
  type CodePage,
  fileTooLarge,
  InputError,
  MAX_FILE_BYTES,
  readText,
  withLfLineEnds,
} from '@pcd/model';
import type { Findings } from './findings';

const EAST_ASIAN: Record<number, string> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};
const NAMED_CODE_PAGE = /(?:[\r\n]CodePage=|\/\/IF:\d+ - CP:)(\d{1,5})/i;
const HEADER_BYTES = 4096;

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
  const codePage = CODE_PAGES.find((each) => each === named);
  const decoder = named ? decoderOf(named) : undefined;
  if (named && !decoder) {
    findings.add('changed', 1, `Code page ${named} is not known, so it is read as ${usual}.`);
  }
  try {
    const { text, encoding } = readText(bytes, file, codePage ?? usual);
    if (codePage || !decoder || typeof encoding === 'string') return { text, codePage };
  } catch (error) {
    // Stray bytes spoil only their lines, which are reported when they are read.
    if (!(error instanceof InputError)) throw error;
  }
  const text = (decoder ?? new TextDecoder(`windows-${usual}`)).decode(bytes, { stream: true });
  return { text: withLfLineEnds(text), codePage };
}

function decoderOf(codePage: number): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(
      codePage === 65001 ? 'utf-8' : (EAST_ASIAN[codePage] ?? `windows-${codePage}`),
    );
  } catch {
    return undefined;
  }
}
