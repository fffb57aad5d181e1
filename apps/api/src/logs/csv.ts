import { decodeIeee, decodeMotorola } from '@pcd/compiler/image';
import type { Sample } from '@pcd/link';
import {
  formatAddress,
  InputError,
  type Quantity,
  quantityOf,
  type ValueIndex,
  type WatchRow,
} from '@pcd/model';
import {
  fileDocument,
  MAIN_DRAFT,
  readTree,
  readWatchRows,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import Papa from 'papaparse';
import type { ValueLog } from '../database/generated/client';
import type { Reply, Transfer, TransferRoute } from '../http/transfer';
import { presentIndex } from '../rename/present-names';
import type { Services } from '../services';
import { notFound } from '../trpc';
import { logsOf } from './logs';
import { samplesOf, type Stretch, stretchSchema } from './samples';

/** Tells a spreadsheet that the file is in UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const DECODERS: Record<Quantity['encoding'], (word: number) => number> = {
  integer: (word) => word,
  unsigned: (word) => word >>> 0,
  float: decodeMotorola,
  ieee: decodeIeee,
};

interface Table {
  stretch: Stretch;
  logs: ValueLog[];
  rows: WatchRow[];
  /** With a comma, fields are parted by semicolons. */
  decimalMark: string;
}

/** One line for each sample, and a column for each row that the window has of the device. */
export const logRoutes: TransferRoute[] = [
  {
    method: 'GET',
    area: 'projects',
    name: 'log',
    async serve({ services, id: projectId, query }: Transfer): Promise<Reply> {
      const [since, until] = ['since', 'until'].map((name) => Number(query.get(name) ?? NaN));
      const { data } = stretchSchema.safeParse({ fileId: query.get('fileId'), since, until });
      if (!data) throw new InputError('Give a fileId, and since and until in ms from 1970.');
      const stretch = { ...data, projectId, deviceId: query.get('deviceId') ?? '' };
      const rows = await rowsOf(services, stretch);
      const logs = await logsOf(services, stretch);
      const decimalMark = query.get('decimalMark') === ',' ? ',' : '.';
      const parts = partsOf(services, { stretch, logs, rows, decimalMark });
      // A refusal must come before the reply has begun.
      const first = await parts.next();
      if (first.done) throw new InputError('Nothing was logged in this stretch of time.');
      return { fileName: 'Log.csv', content: withFirst(first.value, parts) };
    },
  },
];

async function* withFirst<Part>(first: Part, rest: AsyncIterable<Part>): AsyncGenerator<Part> {
  yield first;
  yield* rest;
}

async function rowsOf({ rooms }: Services, stretch: Stretch): Promise<WatchRow[]> {
  const { projectId, deviceId, fileId } = stretch;
  const draft = { projectId, draft: MAIN_DRAFT };
  const { devices } = await rooms.read({ ...draft, document: TREE_DOCUMENT }, readTree);
  if (!devices.some(({ id }) => id === deviceId)) throw notFound('device');
  const home = devices.find(
    ({ files }) => devices.length === 1 || files.some(({ id }) => id === fileId),
  );
  const rows = await rooms.read({ ...draft, document: fileDocument(fileId) }, readWatchRows);
  return rows.filter((row) => (row.deviceId ?? home?.id) === deviceId);
}

async function* partsOf({ database }: Services, table: Table): AsyncGenerator<Uint8Array> {
  const { stretch, logs, rows, decimalMark } = table;
  const delimiter = decimalMark === ',' ? ';' : ',';
  const texts = (fields: string[]): string =>
    Papa.unparse([fields], { delimiter, escapeFormulae: FORMULA });
  let hasTitles = false;

  for (const log of logs) {
    const readers = new Map<string | null, (sample: Sample) => string[]>();
    for await (const page of samplesOf(database, log, stretch)) {
      const lines: string[] = [];
      for (const sample of page) {
        const { time, clock, status, buildId, sinceMs } = sample;
        let numbersOf = readers.get(buildId);
        if (!numbersOf) {
          const symbols = await presentIndex(database, { ...log, buildId });
          readers.set(buildId, (numbersOf = readerOf(table, log, symbols)));
          if (!hasTitles) lines.push(BYTE_ORDER_MARK + texts(titlesOf(rows, symbols)));
          hasTitles = true;
        }
        const utc = new Date(time).toISOString().replace('T', ' ').replace('.', decimalMark);
        const about = [
          clock ?? '',
          status,
          buildId ? `#${buildId.slice(0, 8)}` : '',
          String(sinceMs ?? ''),
        ];
        lines.push([utc.slice(0, -1), texts(about), ...numbersOf(sample)].join(delimiter));
      }
      yield Buffer.from(`${lines.join('\r\n')}\r\n`);
    }
  }
}

function titlesOf(rows: WatchRow[], symbols: ValueIndex): string[] {
  const titles = rows.map(({ target, format }) => {
    const value = symbols.find(target);
    const unit = value && quantityOf(value, format).unit;
    return unit ? `${target} [${unit}]` : target;
  });
  return ['Time (UTC)', 'PCD clock', 'Status', 'Build', 'Interval [ms]', ...titles];
}

/** A field is empty if that build lacks the symbol, or if its address was not logged. */
function readerOf(
  { rows, decimalMark }: Table,
  { addresses }: ValueLog,
  symbols: ValueIndex,
): (sample: Sample) => string[] {
  const columns = rows.map(({ target, format }) => {
    const value = symbols.find(target);
    return (
      value && {
        place: addresses.indexOf(formatAddress(value.address)),
        ...quantityOf(value, format),
      }
    );
  });
  return ({ values }) =>
    columns.map((column) => {
      const word = column && values[column.place];
      if (!column || typeof word !== 'number') return '';
      const { encoding, scale } = column;
      const digits = encoding === 'float' || encoding === 'ieee' ? 7 : 14;
      const number = Number((DECODERS[encoding](word) * scale).toPrecision(digits));
      return Number.isFinite(number) ? String(number).replace('.', decimalMark) : '';
    });
}
