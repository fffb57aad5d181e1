import { type CodePage, READABLE_CODE_PAGES } from '@pcd/model';
import { UsageError } from './outcome';

export function codePageOf(option: string): CodePage {
  const codePage = READABLE_CODE_PAGES.find((page) => String(page) === option);
  if (codePage) return codePage;
  throw new UsageError(`Give --code-page one of ${READABLE_CODE_PAGES.join(', ')}.`);
}
