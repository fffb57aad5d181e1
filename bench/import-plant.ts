import { fupText, type PageText, type SymbolText } from '../packages/pg5/test/fupla/fup-text';
import { seededRandom } from './benchmark';

const PAGES_IN_A_BLOCK = 215;
const FBOXES_IN_A_ROW = 3;
const KINDS_OF_PUMP = 100;

export interface Plant {
  text: string;
  pages: number;
  fboxes: number;
  /** For each written symbol in turn, those that lead to it. */
  feeds: string[];
}

/** A `.fup` with as many symbols, wires and adjust rows to an FBox as real ones have. */
export function plantOf(pageCount: number, fboxes: number): Plant {
  const random = seededRandom(9);
  const symbols: SymbolText[] = [];
  const feeds: string[] = [];
  const nameOf = (id: number): string => symbols[id - 1]?.[0] ?? '';
  const symbol = (type: string): number =>
    symbols.push([
      `Site.Unit${symbols.length >> 4}.Value${symbols.length}`,
      type,
      '',
      '1',
      '-1',
      'Größe',
    ]);

  /** An Or, an on delay and an FBox that we do not know. A shorter row ends after either of the first. */
  function addRow(page: Required<PageText>, y: number, length: number): void {
    const sources = [symbol('F'), symbol('F')];
    page.boxes.push({ kind: 'or', at: `30 ${y - 1}` });
    page.connectors.push(`24 ${y} ${sources[0]} <`, `24 ${y + 2} ${sources[1]} <`);
    page.nets.push(
      `Bo 24 ${y})if 30 ${y}`,
      `Bo 24 ${y + 2})i${random() < 0.3 ? '-' : ''}f 30 ${y + 1}`,
    );
    page.across.push(`${y} 24 30)34 70`, `${y + 1} 25 30`, `${y + 2} 24 25`);
    page.down.push(`25 ${y + 1} ${y + 2}`);
    let end = 34;
    const number = symbol('R');
    const users = [];
    if (length > 1) {
      page.boxes.push({ kind: 'delay', at: `40 ${y - 3}` });
      page.nets.push(`Bof 34 ${y})if 40 ${y}`, `Iof 47 ${y + 2}`);
      users.push(`if 40 ${y + 2}`);
      end = 47;
    }
    if (length > 2) {
      const rows = Array.from(
        { length: 24 },
        (_, row) => `av${row + 3}=a Limit${row} 0 %1p =20:${Math.floor(random() * 600)} {0..600} `,
      );
      const version = `Vers=${Math.floor(random() * KINDS_OF_PUMP)}`;
      page.boxes.push({ kind: 'pump', at: `54 ${y - 3}`, lines: [version, ...rows] });
      page.nets.push(`Bof 47 ${y})if 54 ${y}`, `Iof 64 ${y + 2}`);
      users.push(`if 54 ${y + 2}`);
      end = 64;
    }
    if (users.length > 0) {
      page.connectors.push(`24 ${y + 12} ${number} <`);
      page.nets.push([`Io 24 ${y + 12}`, ...users].join(')'));
      page.across.push(`${y + 12} 24 52`, `${y + 2} 38 40)52 54`);
      page.down.push(`38 ${y + 2} ${y + 12}`, `52 ${y + 2} ${y + 12}`);
    }
    const target = symbol('F');
    page.connectors.push(`70 ${y} ${target} >`);
    page.nets.push(`Bof ${end} ${y})i 70 ${y}`);
    feeds.push(
      `${[...sources, ...users.map(() => number)].map(nameOf).sort().join()} > ${nameOf(target)}`,
    );
  }

  const pages = Array.from({ length: pageCount }, (_, index) => {
    const head = [`Name=Page ${index + 1}`];
    const page: Required<PageText> = {
      head,
      boxes: [],
      across: [],
      down: [],
      nets: [],
      connectors: [],
      comments: ['2 1-0 A remark'],
    };
    const upTo = (count: number): number => Math.round((fboxes * count) / pageCount);
    for (
      let left = upTo(index + 1) - upTo(index), y = 8;
      left > 0;
      left -= FBOXES_IN_A_ROW, y += 18
    )
      addRow(page, y, left);
    return page;
  });
  const blocks = Array.from({ length: Math.ceil(pageCount / PAGES_IN_A_BLOCK) }, (_, index) => ({
    head: [`BlockSym=${symbols.push([`Part${index}`, 'COB', '', '3'])}`],
    pages: pages.slice(index * PAGES_IN_A_BLOCK, (index + 1) * PAGES_IN_A_BLOCK),
  }));
  return { text: fupText({ blocks, symbols }), pages: pageCount, fboxes, feeds };
}
