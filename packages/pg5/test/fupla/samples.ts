import { type Fupla, isConnector, itemIdOf, type Page, pagesOf } from '@pcd/model/fupla';
import { layOut, outlineOf, overlaps } from '@pcd/diagram';
import { importFupla } from '../../src/fupla';
import { type FileText, fupText, type PageText, type SymbolText } from './fup-text';

export const PUMP_PAGE: PageText = {
  head: ['Name=Förderpumpe', 'Comment=Starts late'],
  boxes: [
    { kind: 'or', at: '30 9' },
    { kind: 'delay', at: '40 7' },
    { kind: 'pump', at: '40 30', lines: ['uName=Feed', 'S=Ramp_R=7 ', 'C=Pwd_Dx=9 '] },
  ],
  across: ['10 20 30)34 40)47 60', '33 55 60'],
  nets: [
    ...['Bo 20 10)if 30 10', 'Bo 20 12)i-f 30 11', 'Bof 34 10)if 40 10', 'Io 20 16)if 40 12'],
    ...['Bof 47 10)i 60 10', 'Iof 47 12', 'Bo 20 33)if 40 33', 'Io 20 35)if 40 35'],
    ...['Bof 50 33', 'Iof 50 35)i 60 35'],
  ],
  comments: ['5 4-0 Either switch will do'],
  connectors: [
    '20 10 2 <',
    '20 12 3 <',
    '20 16 4 <',
    '60 10 5 >',
    '20 33 5 <',
    '20 35 8 <',
    '60 35 6 >',
  ],
};

export const PLANT: FileText = {
  blocks: [
    {
      head: ['BlockSym=1', 'COBSupTime=50'],
      pages: [PUMP_PAGE, { head: ['Name=Spare', 'PageDisabled=1'] }],
    },
  ],
  symbols: [
    ['Main', 'COB', '3', '3', '-1', 'All of it'],
    ['Start', 'I', '0', '1', '-1', 'Grüner Taster', 'Panel,Wired'],
    ['Stop', 'I', '1', '3'],
    ['', 'K', ' 30', '3'],
    ['Pump.Run', 'O', '32'],
    ['Pump.Hours', 'R', '[4]'],
    ['Pump.Ramp', 'R', ':= 35'],
    ['Elsewhere', 'R', '', '2'],
    ['Mail.Login', 'TEXT RAM', '', '1', '16'],
  ],
  texts: [
    '9 Mail.Login.[size]\t16',
    '9 Mail.Login.[format]\t0',
    '9 Mail.Login.[0]\t"not-a-real-one"',
  ],
};

export function importText(text: string, encoding: BufferEncoding = 'latin1') {
  return importFupla(Buffer.from(text, encoding), { file: 'Plant.fup', fileId: 'plant' });
}

/** The symbols are numbered from 2. */
export function importPage(page: PageText, symbols: SymbolText[]) {
  const blocks = [{ head: ['BlockSym=1'], pages: [page] }];
  const imported = importText(fupText({ blocks, symbols: [['Main', 'COB'], ...symbols] }));
  return { ...imported, page: pagesOf(imported.fupla)[0]! };
}

/** Such as `Stop > !binary.or.in2`. */
export function wiresOf({ items, wires }: Page): string[] {
  const nameOf = (end: string) => {
    const item = items.find(({ id }) => id === itemIdOf(end))!;
    if (isConnector(item)) return item.symbol.text;
    const pin = end.split('.')[1]!;
    return item.kind === 'fbox' && `${item.pins?.[pin] ? '!' : ''}${item.name ?? item.type}.${pin}`;
  };
  return wires.map(({ from, to }) => `${nameOf(from)} > ${nameOf(to)}`);
}

export function layoutOf(page: Page, { definitions }: Fupla) {
  return layOut(page, {
    definitions,
    viewOf: ({ text }) => ({ text, types: { read: [], write: [] } }),
  });
}

export function countOverlaps(page: Page, fupla: Fupla): number {
  const rects = [...layoutOf({ ...page, wires: [] }, fupla).boxes.values()].map(outlineOf);
  return rects.flatMap((rect, index) =>
    rects.slice(index + 1).filter((other) => overlaps(rect, other)),
  ).length;
}
