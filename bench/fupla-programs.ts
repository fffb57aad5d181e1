import { BLANK_SYMBOL, blankDevice, type Device, type SymbolRow } from '@pcd/model';
import { formatFupla, type Item, type Page, type Wire } from '@pcd/model/fupla';

const FBOXES_IN_A_RUNG = 4;
const RUNGS_IN_A_COLUMN = 17;

/** Four FBoxes, two of them with a memory, on five connectors and with one branch. */
function rung(number: number, place: number, second: string): Pick<Page, 'items' | 'wires'> {
  const left = 100 * Math.floor(place / RUNGS_IN_A_COLUMN);
  const top = 2 + 12 * (place % RUNGS_IN_A_COLUMN);
  const placed = (id: string, x: number, y: number): Pick<Item, 'id' | 'at'> => ({
    id: `r${number}${id}`,
    at: { x: left + x, y: top + y },
  });
  const items: Item[] = [
    { ...placed('a', 16, 3), kind: 'read', symbol: { text: `I ${number % 16}` } },
    { ...placed('b', 16, 5), kind: 'read', symbol: { text: `${second} ${16 + (number % 16)}` } },
    {
      ...placed('c', 16, 9),
      kind: 'read',
      symbol: { text: `Delay${number}`, symbolId: `delay${number}` },
    },
    { ...placed('d', 36, 7), kind: 'read', symbol: { text: '1' } },
    { ...placed('or', 20, 0), kind: 'fbox', type: 'binary.or' },
    { ...placed('flip', 30, 0), kind: 'fbox', type: 'flip-flop.toggle' },
    { ...placed('and', 44, 0), kind: 'fbox', type: 'binary.and', size: 3 },
    { ...placed('time', 60, 0), kind: 'fbox', type: 'timer.off-delay' },
    {
      ...placed('e', 78, 3),
      kind: 'write',
      symbol: { text: `Run${number}`, symbolId: `run${number}` },
    },
  ];
  const wires = [
    ...['a or.in1', 'b or.in2', 'or.out flip.in', 'flip.out and.in1', 'or.out and.in2'],
    ...['d and.in3', 'and.out time.in', 'c time.delay', 'time.out e'],
  ].map((ends): Wire => {
    const [from, to] = ends.split(' ');
    return { from: `r${number}${from}`, to: `r${number}${to}` };
  });
  return { items, wires };
}

/** Each rung starts with an input and a `second` bit, which is of that medium. */
export function diagramDevice(
  name: string,
  fboxes: number,
  fboxesOnAPage: number,
  second = 'I',
): Device {
  const fileId = `${name}-diagram`;
  const numbers = Array.from({ length: fboxes / FBOXES_IN_A_RUNG }, (_, number) => number);
  const perPage = fboxesOnAPage / FBOXES_IN_A_RUNG;
  const pages = numbers
    .filter((number) => number % perPage === 0)
    .map((first): Page => {
      const rungs = numbers
        .slice(first, first + perPage)
        .map((number, place) => rung(number, place, second));
      const [items, wires] = [
        rungs.flatMap((each) => each.items),
        rungs.flatMap((each) => each.wires),
      ];
      return { id: `page${first}`, name: `From ${first}`, items, wires };
    });
  const symbols = numbers.flatMap((number): SymbolRow[] => [
    {
      ...BLANK_SYMBOL,
      id: `delay${number}`,
      fileId,
      name: `Delay${number}`,
      type: 'R',
      firstTimeValue: '36000',
    },
    { ...BLANK_SYMBOL, id: `run${number}`, fileId, name: `Run${number}`, type: 'F' },
  ]);
  const text = formatFupla({
    blocks: [{ id: 'main', type: 'COB', name: 'Main', scope: 'local', pages }],
    definitions: [],
  });
  const files = [{ id: fileId, name: `${name}.fupla`, linked: true, text }];
  return { ...blankDevice(name, () => name), files, symbols };
}

/** One page, on which all numbers and many bits change from each reading to the next. */
export function restlessDevice(name: string, fboxes: number): Device {
  const device = diagramDevice(name, fboxes, fboxes, 'F');
  const symbols = device.symbols.map((row): SymbolRow => ({ ...row, scope: 'public' }));
  const counting = symbols.filter(({ type }) => type === 'R').map((row) => `INC ${row.name}`);
  const noise = [16, 20, 24, 28].map((flag) => `BITO 4\nDelay0\nF ${flag}`);
  const text = ['COB 1', '0', ...counting, ...noise, 'ECOB'].join('\n');
  const files = [...device.files, { id: `${name}-stir`, name: 'Stir.src', linked: true, text }];
  return { ...device, files, symbols };
}
