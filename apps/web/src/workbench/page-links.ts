import type { Page } from './state';

export function pageInQuery(query: URLSearchParams): Page | undefined {
  if (query.has('review')) return { kind: 'review' };
  if (!query.has('history')) return undefined;
  return { kind: 'history', number: Number(query.get('history')) || undefined };
}

export function queryOfPage(page: Page): string {
  return page.kind === 'history' && page.number ? `history=${page.number}` : page.kind;
}
