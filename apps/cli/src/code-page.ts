import { type CodePage, READABLE_CODE_PAGES } from '@pcd/model';
import { UsageError } from './outcome';

export function codePageOf(
  option: string,
  among: readonly CodePage[] = READABLE_CODE_PAGES,
): CodePage {
  const codePage = among.find((page) => String(page) === option);
  if (codePage) return codePage;
  throw new UsageError(`Give --code-page one of ${among.join(', ')}.`);
}
