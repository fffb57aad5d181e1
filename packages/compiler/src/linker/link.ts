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
import { checkGraftec } from './check-graftec';
import { checkProgram } from './check-program';

import { linkData, type LinkedData, registersFilled } from './data';
import { firstTimeValues } from './first-time-values';
import { forEachFixedUse } from './fixed-addresses';
import { layOut } from './layout';
import { resolveStatement } from './operands';
import { Parameters } from './parameters';
import { type Layout, nextStatement, type Program } from './program';
import { Publics } from './publics';

export interface LinkedProgram extends Program {
  accesses: Accesses;
  data: LinkedData[];
  firstTimeValues: Image['firstTimeValues'];
  buildIdRegister: number;
  addresses: AddressTable;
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
): LinkedProgram {
  const declarations = files.flatMap((file) =>
    file.declarations.filter(({ kind }) => kind !== 'label'),
  );
  const publics = new Publics(files, reporter);
  const addresses = new Map<Declaration, number>();
  const layout: Layout = { lines: [], blocks: [], placements: new Map(), buildIdLines: [] };
  const evaluator = new Evaluator(target, reporter, {
    findPublic: (key, scope) => publics.find(key, scope),
    reportUndefined: (name, site) => publics.reportUndefined(name, site),
    addressOf: (symbol) => addresses.get(symbol),
    labelAt: (routine, line) => labelAt(layout, routine, line),
  });
  const linker = {
    target,
    files,
    declarations,
    reporter,
    evaluator,
    incomplete: files.some((file) => file.incomplete),
  };

  // In the order of the source, a long chain of symbols needs no deep recursion.
  const evaluate = (symbols: Declaration[]) =>
    symbols.forEach((symbol) => evaluator.valueOf(symbol));
  evaluate(declarations);
  layOut(linker, layout);
  evaluate(evaluator.forgetProvisionalValues());
  publics.checkExternals(linker);
  const { length } = layout.lines;
  const program: Program = {
    ...linker,
    ...layout,
    code: emptyCode(length),
    values: new Array<undefined>(length).fill(undefined),
    forms: new Array<undefined>(length).fill(undefined),
  };
  const waiting: number[] = [];
  for (let start = 0; start < length; start = nextStatement(program, start)) {
    if (resolveStatement(program, start)) waiting.push(start);
  }

  const allocator = new Allocator(linker, table, addresses);
  const buildIdRegister = allocate(program, allocator, deviceSite);
  evaluate(evaluator.forgetProvisionalValues());
  for (const start of waiting) resolveStatement(program, start);

  const { accesses, data } = survey(program);
  checkProgram(program, accesses, data);
  for (const block of program.blocks) if (block.type === 'SB') checkGraftec(program, block);
  if (
    !program.blocks.some(({ type }) => type === 'COB') &&
    !linker.incomplete &&
    !hasStrayCode(reporter)
  ) {
    reporter.report('no-cob', deviceSite, 'The program has no COB.');
  }
  return {
    ...program,
    accesses,
    data,
    firstTimeValues: firstTimeValues(linker),
    buildIdRegister,
    addresses: allocator.table,
  };
}

function labelAt({ placements }: Layout, routine: Routine, line: number): Value {
  const placement = placements.get(routine);
  if (!placement) return UNKNOWN;
  const blockStart = placement.block.start;
  return makeValue('label', placement.shift + line - blockStart, { blockStart });
}

function survey(program: Program): { accesses: Accesses; data: LinkedData[] } {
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

function hasStrayCode({ diagnostics }: Reporter): boolean {
  return diagnostics.some(({ code }) => code === 'outside-block');
}
