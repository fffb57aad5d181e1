import { drawPage, layOut, pageTitle, type Surroundings, toSvg } from '@pcd/diagram';
import type { Fupla, Page } from '@pcd/model/fupla';
import { saveFile } from '../ui/local-files';
import type { Diagram } from './diagram';

export function pictureOf(fupla: Fupla, page: Page, surroundings: Surroundings): string {
  return toSvg(drawPage(layOut(page, surroundings)), pageTitle(fupla, page));
}

export function exportPage({ state: { fupla, page, symbols }, view }: Diagram): void {
  if (!page) return;
  const name = `${view?.title.replace(/\.\w+$/, '')} ${pageTitle(fupla, page).replace(':', '')}.svg`;
  saveFile(name, new Blob([pictureOf(fupla, page, symbols)], { type: 'image/svg+xml' }));
}
