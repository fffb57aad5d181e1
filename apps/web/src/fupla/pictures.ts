import { drawPage, layOut, type Surroundings, toSvg } from '@pcd/diagram';
import { type Page, pageTitle } from '@pcd/model/fupla';
import { savePicture } from '../canvas/commands';
import type { Diagram } from './diagram';

export function pictureOf(title: string, page: Page, surroundings: Surroundings): string {
  return toSvg(drawPage(layOut(page, surroundings)), title);
}

export function exportPage(diagram: Diagram): void {
  const { fupla, page, symbols } = diagram.state;
  if (!page) return;
  const title = pageTitle(fupla, page);
  savePicture(diagram, title, pictureOf(title, page, symbols));
}
