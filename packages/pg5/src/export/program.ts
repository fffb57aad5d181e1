import { type Annotations, type GoodBuild, type Target, targetOf } from '@pcd/compiler';
import { type Image, statements } from '@pcd/compiler/image';
import type { DeviceSources } from '@pcd/model';
import { checkExport } from './check-export';
import { dataLines } from './data';
import { FreeAddresses, type Pg5Ranges } from './free-addresses';
import { Names } from './names';
import { plainBlocks } from './plain-blocks';
import { isColdStart, isInstruction, linesOf, type PlainBlock, remarkLines } from './plain-code';
import { RoutineWriter } from './routines';
import { SymbolTable } from './symbol-table';
import { type Unconfirmed, unconfirmedIn } from './unconfirmed';

/** The DBXs that PG5 writes for each device. */
const PG5_DBXS = [6, 9, 13];

/** PG5 makes these from the build options. */
const DEFINITIONS = ['DEFTC', 'DEFTB', 'DEFVM'];

export interface BuiltDevice {
  sources: DeviceSources;
  build: GoodBuild;
}

export interface PlainProgram {
  lines: string[];
  symbols: SymbolTable;
  ranges: Pg5Ranges;
  unconfirmed: Unconfirmed[];
  notes: string[];
}

/** All the text of a build that its export repeats. */
export function* textsOf({ image }: GoodBuild, annotations: Annotations): Generator<string> {
  for (const { name, comment } of annotations.symbols) yield name + comment;
  for (const { line } of statements(image.code)) {
    const { place, comment, remarks } = annotations.at(line);
    yield [place?.title, comment, ...remarks].join('');
  }
}

/** One file of IL, written from the linked program: so macros and directives are gone. */
export function plainProgram(
  { sources, build }: BuiltDevice,
  annotations: Annotations,
  keepsAccents: boolean,
): PlainProgram {
  const { image } = build;
  const target: Target = targetOf(sources.device);
  const names = new Names(keepsAccents);
  const symbols = new SymbolTable(annotations.symbols, names);
  const free = new FreeAddresses(annotations.usedAddresses(), target);
  const routines = new RoutineWriter(image, annotations, symbols, names);
  const blocks = plainBlocks(image, { annotations, symbols, names, free, routines });
  const data = dataLines(image, symbols);
  symbols.giveFirstTimeValues(image.firstTimeValues);
  const ranges = free.takeRangesForPg5();

  const lines = [
    ...headLines(image),
    ...symbols.lines(),
    ...(data.length > 0 ? ['', '$CHARSET ANSI', ...data] : []),
    ...blocks.flatMap(blockLines),
  ];
  checkExport(lines.join('\n'), blocks, image, ranges);
  const notes = [
    ...[...free.outside].map(
      (type) =>
        `The dynamic range of ${type} is full, so the export also takes ${type} from outside it. ` +
        'Check that no other station or supervision system uses those.',
    ),
    ...[...routines.doubtfulCalls].map(
      (place) =>
        `${place}: The FB takes a constant of this call for two types, such as a number in LDL and ` +
        'a K in ADD. That may fail on a real PCD: pass it twice.',
    ),
    ...notesOn(build, blocks),
  ];
  return { lines, symbols, ranges, unconfirmed: unconfirmedIn(blocks), notes };
}

function blockLines(block: PlainBlock): string[] {
  const { rows } = block;
  if (!isColdStart(block)) return rows.flatMap(linesOf);
  const body = rows.findIndex(isInstruction) + 1;
  return [
    ...rows.slice(0, body).flatMap(linesOf),
    '$IFDEF S.CPU.PcdType',
    ...linesOf({
      mnemonic: 'ACC',
      condition: 'H',
      operands: [],
      comment: "After PG5's own start-up code",
    }),
    '$ENDIF',
    ...rows.slice(body).flatMap(linesOf),
  ];
}

/** Times are counts of the time base by now, so a build with other options must fail. */
function headLines({ name, buildId, options }: Image): string[] {
  const { timeBaseMs, lastTimer, volatileFlags } = options;
  const demand = (symbol: string, value: number, option: string): string[] => [
    `$IFDEF ${symbol}`,
    `$IFN ${symbol} = ${value}`,
    `$FATAL In the Build Options, set ${option}.`,
    '$ENDIF',
    '$ENDIF',
  ];
  return [
    ...remarkLines(`${name}, exported by PCD Studio from the build`),
    `; ${buildId}`,
    '; Make changes in PCD Studio and export again: an edited program would still claim this build.',
    '',
    ...demand('__TIME_BASE__', timeBaseMs, `the timer timebase to ${timeBaseMs} ms`),
    ...demand('__LAST_TIMER__', lastTimer, `the last timer to ${lastTimer}`),
    ...(volatileFlags > 0
      ? demand(
          'S.CPU.LastVolatileFlag',
          volatileFlags - 1,
          `the last volatile flag to ${volatileFlags - 1}`,
        )
      : demand('S.CPU.HasVolatileFlags', 0, 'no volatile flags')),
  ];
}

function notesOn({ image, writtenFiles }: GoodBuild, blocks: PlainBlock[]): string[] {
  const coldStart = blocks.find(isColdStart);
  const mnemonics = new Set<string>(
    blocks.flatMap(({ rows }) => rows.filter(isInstruction).map(({ mnemonic }) => mnemonic)),
  );
  const notes = [
    ...DEFINITIONS.filter((mnemonic) => mnemonics.has(mnemonic)).map(
      (mnemonic) =>
        `The program has a ${mnemonic}. The virtual PCD ignores it, but on a real one it may overrule ` +
        'the build options, on which times and addresses rest. Remove it.',
    ),
    image.blocks.some(({ type }) => type === 'SB') &&
      'Sequential blocks have become PBs with flags and jumps.',
    coldStart?.rows.some((row) => isInstruction(row) && row.mnemonic === 'JPI') &&
      'Code is added to XOB 16, which moves its lines. Its JPI still holds only if it jumps to a label.',
    image.firstTimeValues.some(({ medium }) => medium === 'O') &&
      "An output has a first-time value. PG5's manual allows those only for R, T, C and F.",
    ...image.dbxs
      .filter(({ number }) => PG5_DBXS.includes(number))
      .map(({ number }) => `The program has a DBX ${number}, which PG5 also writes itself.`),
    writtenFiles.length > 0 &&
      'The files of $WRFILE are not exported: pcd build --out writes them.',
  ];
  return notes.filter((note) => typeof note === 'string');
}
