import type { AddressTable } from '@pcd/model';
import type { ObjectFile, Routine } from '../assembler/object-file';
import type { Reporter } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { emptyCode, type Image } from '../image';
import type { Declaration } from '../symbols/declaration';
import { Evaluator } from '../symbols/evaluator';
import { makeValue, UNKNOWN, type Value } from '../symbols/value';
import type { Target } from '../target';
import { fixedInDynamicRange } from '../warnings/fixed-in-dynamic-range';
import { Accesses } from './accesses';
import { Allocator } from './allocator';
import { checkCalls } from './check-calls';
import { Definitions } from './check-definitions';
import { checkGraftec } from './check-graftec';
import { checkRun } from './check-runs';

import { linkData, type LinkedData, registersFilled } from './data';
import { firstTimeValues } from './first-time-values';
import { forEachFixedUse } from './fixed-addresses';
import { layOut } from './layout';
import { resolveStatement } from './operands';
import { Parameters } from './parameters';
import { type Layout, type Linker, nextStatement, type Program } from './program';
import { Publics } from './publics';

interface Survey {
  accesses: Accesses;
  data: LinkedData[];
}

export interface LinkedProgram extends Program, Survey {
  firstTimeValues: Image['firstTimeValues'];
  buildIdRegister: number;
  addresses: AddressTable;
  sharedSymbols: ReadonlySet<Declaration>;
}

/**
 * Operands are worked out twice. The first time finds the addresses that the program uses itself;
 * then dynamic symbols get others, and the operands that waited for them are done again.
 * `deviceSite` takes the errors that belong to no line.
 */
export function link(
  files: ObjectFile[],
  target: Target,
  table: AddressTable,
  reporter: Reporter,
  deviceSite: Site,
  afterFirstPass?: () => void,
): LinkedProgram {
  const addresses = new Map<Declaration, number>();
  const layout: Layout = { lines: [], blocks: [], placements: new Map(), buildIdLines: [] };
  const linker = startLinker(files, target, reporter, layout, addresses);
  layOut(linker, layout);
  settleSymbols(linker);
  const program = withEmptyCode(linker, layout);
  const waiting: number[] = [];
  for (let start = 0; start < layout.lines.length; start = nextStatement(program, start)) {
    if (resolveStatement(program, start)) waiting.push(start);
  }
  afterFirstPass?.();

  const allocator = new Allocator(linker, table, addresses);
  const buildIdRegister = allocate(program, allocator, deviceSite);
  settleSymbols(linker);
  for (const start of waiting) resolveStatement(program, start);

  const surveyed = survey(program);
  check(program, surveyed, deviceSite);
  return {
    ...program,
    ...surveyed,
    firstTimeValues: firstTimeValues(linker),
    buildIdRegister,
    addresses: allocator.table,
    sharedSymbols: allocator.shared,
  };
}

/** The evaluator sees the layout and the dynamic addresses as they are filled in. */
function startLinker(
  files: ObjectFile[],
  target: Target,
  reporter: Reporter,
  layout: Layout,
  addresses: ReadonlyMap<Declaration, number>,
): Linker {
  const publics = new Publics(files, reporter);
  const evaluator = new Evaluator(target, reporter, {
    findPublic: (key, scope) => publics.find(key, scope),
    reportUndefined: (name, site) => publics.reportUndefined(name, site),
    addressOf: (symbol) => addresses.get(symbol),
    labelAt: (routine, line) => labelAt(layout, routine, line),
  });
  const declarations = files
    .flatMap((file) => file.declarations)
    .filter(({ kind }) => kind !== 'label');
  const incomplete =
    files.some((file) => file.incomplete) ||
    reporter.diagnostics.some(({ code }) => code === 'damaged-diagram');
  const linker = { target, files, declarations, reporter, evaluator, incomplete };
  // In the order of the source, a long chain of symbols needs no deep recursion.
  for (const symbol of declarations) evaluator.valueOf(symbol);
  publics.checkExternals(linker);
  return linker;
}

function settleSymbols({ evaluator }: Linker): void {
  for (const symbol of evaluator.forgetProvisionalValues()) evaluator.valueOf(symbol);
}

function withEmptyCode(linker: Linker, layout: Layout): Program {
  const { length } = layout.lines;
  const column = () => new Array<undefined>(length).fill(undefined);
  return { ...linker, ...layout, code: emptyCode(length), values: column(), forms: column() };
}

function labelAt({ placements }: Layout, routine: Routine, line: number): Value {
  const placement = placements.get(routine);
  if (!placement) return UNKNOWN;
  const blockStart = placement.block.start;
  return makeValue('label', placement.shift + line - blockStart, { blockStart });
}

function survey(program: Program): Survey {
  const data = linkData(program);
  return { accesses: new Accesses(program, new Parameters(program), registersFilled(data)), data };
}

/** Gives the build id's register. */
function allocate(program: Program, allocator: Allocator, deviceSite: Site): number {
  const { accesses, data } = survey(program);
  const warn = fixedInDynamicRange(program);
  forEachFixedUse(program, accesses, data, (use) => {
    allocator.reserve(use);
    warn(use);
  });
  const register = allocator.allocateBuildId(deviceSite);
  allocator.allocateSymbols();
  for (const line of program.buildIdLines) program.code.values[line] = register;
  const cob = program.blocks.find(({ type, source }) => type === 'COB' && !source);
  if (cob) program.code.values[cob.start] = allocator.allocateGeneratedCob(deviceSite);
  return register;
}

function check(program: Program, { accesses, data }: Survey, deviceSite: Site): void {
  const { blocks, reporter, incomplete } = program;
  const definitions = new Definitions(program, data);
  accesses.forEach((access) => {
    definitions.require(access);
    checkRun(program, access);
  });
  checkCalls(program, accesses.parameters);
  for (const block of blocks) if (block.type === 'SB') checkGraftec(program, block);
  const hasStrayCode = reporter.diagnostics.some(({ code }) => code === 'outside-block');
  if (!incomplete && !hasStrayCode && !blocks.some(({ type }) => type === 'COB')) {
    reporter.report('no-cob', deviceSite, 'The program has no COB.');
  }
}
