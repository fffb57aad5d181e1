// Writes small files in PG5's form. The benchmark uses it too.

const KINDS = {
  or: ['_BOR', 'Fam=sfupbina', 'Face=>=1', 'Width=4', 'Stretch=1 9 1 1', 'In=_NB ', 'Out=_B '],
  move: ['_BMOVE2', 'Fam=sfupbina', 'Width=2', 'Stretch=0 31 1 0', 'In=_NB ', 'Out=_NB '],
  add: ['_IADD2', 'Fam=sfupinte', 'Face=+', 'Width=4', 'Stretch=1 7 1 1', 'In=_NI ', 'Out=_I '],
  delay: [
    '_ONDEL',
    'Fam=sfuptime',
    'Face=On del',
    'Width=7',
    'In=In_EB TV_I ',
    'Out=Q_B t_I ',
    'S=Tim_T Sta_F ',
  ],
  pump: [
    ...[
      '_ACME_PUMP',
      'Fam=Acme',
      'Face=Pump',
      'Width=10',
      'In=En_B Speed_I ',
      'Out=Run_B Hours_I ',
    ],
    ...['av0=c cs =0 \\nabs ', 'av1=a Ramp 0 %1p =20:35 {0..600} ', 'av2=v Hours 0 '],
  ],
};

export interface BoxText {
  kind: keyof typeof KINDS;
  at: string;
  /** In place of those with the same keys. */
  lines?: string[];
}

export interface PageText {
  head?: string[];
  boxes?: BoxText[];
  across?: string[];
  down?: string[];
  nets?: string[];
  comments?: string[];
  /** `x y symbol`, and then `<` for one that reads or `>` for one that writes. */
  connectors?: string[];
}

/** Its name, type, expression, scope, size, comment and tags. Its number is its place from 1. */
export type SymbolText = string[];

function list(name: string, key: string, lines: string[] = []): string[] {
  return lines.length > 0
    ? [`[${name}]`, ...lines.map((line, index) => `${key}${index}=${line}`)]
    : [];
}

export function pageLines({ head = [], boxes = [], ...page }: PageText): string[] {
  const titles = boxes.map(({ kind }, index) => `${KINDS[kind][0]} ${100 + index}`);
  const sections = boxes.flatMap(({ kind, at, lines = [] }, index) => {
    const byKey = new Map(
      [...KINDS[kind].slice(1), ...lines].map((line) => [line.split('=')[0], line]),
    );
    return [`[${titles[index]}]`, ...byKey.values(), 'Language=en', `Posi=${at}`];
  });
  const connectors = page.connectors?.map((line) =>
    line.replace('<', '34 12').replace('>', '33 12'),
  );
  return [
    ...['[PAGE]', ...head, 'CountOfGrids=100'],
    ...(boxes.length > 0 ? ['[FBOX]', ...titles.map((title) => `${title}=`), ...sections] : []),
    ...list('HLINE', 'H', page.across),
    ...list('VLINE', 'V', page.down),
    ...list('NETWORK', 'N', page.nets),
    ...list('COMMENT', 'Text', page.comments),
    ...list('CONNS', 'Conn', connectors),
  ];
}

export interface FileText {
  version?: 529 | 530;
  codePage?: number;
  blocks: { head: string[]; pages: PageText[] }[];
  symbols: SymbolText[];
  texts?: string[];
}

export function fupText({
  version = 529,
  codePage = 1252,
  blocks,
  symbols,
  texts = [],
}: FileText): string {
  const rows = symbols.map(
    (
      [name = '', type = '', value = '', scope = '1', size = '-1', comment = '', tags = ''],
      index,
    ) =>
      [index + 1, name, type, value, scope, size, comment, '', tags, -1, name ? 0 : 1].join('\t'),
  );
  const columns = 'ID FullName Type Expression ScopeID Size Comment Override Tags BlockID Hidden';
  const beforePage = version === 529 ? ['[PAGEDEF]', 'PageLen=1'] : [];
  return [
    ...['[FILEHEADER]', `Version=${version}`, ...(version === 529 ? [`CodePage=${codePage}`] : [])],
    ...blocks.flatMap(({ head, pages }) => [
      '[BLOCK]',
      ...head,
      ...pages.flatMap((page) => [...beforePage, ...pageLines(page)]),
    ]),
    ...['[RESOURCES]', `DBCount=${rows.length}`, `Format={${columns.replaceAll(' ', '}\t{')}}`],
    ...rows.map((row, index) => `HSYM${index}=${row}`),
    ...(texts.length > 0 ? ['[TEXTCONTENTS]', `Count=${texts.length}`] : []),
    ...texts.map((text, index) => `TEXT${index}=${text}`),
    '',
  ].join('\r\n');
}
