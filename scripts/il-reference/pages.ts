import { fileURLToPath } from 'node:url';
import { fboxesPage } from './fboxes';
import { instructionsPage } from './instructions';
import { messagesPage } from './messages';
import { pg5FBoxesPage } from './pg5-fboxes';

/** The pages of docs/ that are made from the product's tables. */
export function referencePages(): { path: string; text: string }[] {
  const pages = {
    'fboxes.md': fboxesPage(),
    'instructions.md': instructionsPage(),
    'messages.md': messagesPage(),
    'pg5-fboxes.md': pg5FBoxesPage(),
  };
  return Object.entries(pages).map(([name, text]) => ({
    path: fileURLToPath(new URL(`../../docs/${name}`, import.meta.url)),
    text: `${text.trim().replace(/\n{3,}/g, '\n\n')}\n`,
  }));
}
