import type { LinkedSymbol } from '../build-result';
import type { Image } from '../image';
import { blockName, lineAt, type Program } from '../linker/program';
import { formatMemoryUse, type MemoryUse } from './memory-use';
import { formatRun, formatTable } from './table';

/** What was linked, how much room it takes, and where each block and symbol lies. */
export function formatMap(
  program: Program,
  image: Image,
  symbols: LinkedSymbol[],
  memory: MemoryUse,
): string {
  const { name, controller, buildId, buildIdRegister, options } = image;
  const head = [
    ['Device', name],
    ['Controller', controller.type],
    ['Build id', buildId],
    ['Build id register', `R ${buildIdRegister}`],
    ['Timers', `T 0..${options.lastTimer}, time base ${options.timeBaseMs} ms`],
    [
      'Volatile flags',
      options.volatileFlags > 0 ? formatRun('F', 0, options.volatileFlags) : 'none',
    ],
    ...program.files.map(({ path }, index) => [index === 0 ? 'Files' : '', path]),
  ];
  const blocks = program.blocks.map((block) => {
    const { origin, line } = lineAt(program, block.start);
    const source = block.source ? `${origin.file}:${line}` : 'supplied by the build';
    return [blockName(program, block), `${block.start}..${block.end}`, source];
  });
  const rows = symbols
    .map((symbol) => ({ symbol, key: symbol.name.toUpperCase() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ symbol: { name, type, address, size, scope, dynamic, file, line, comment } }) => [
      name,
      type === 'CONST' ? `${address}` : formatRun(type, address, size),
      dynamic ? `${scope}, dynamic` : scope,
      `${file}:${line}`,
      comment,
    ]);
  return [
    formatTable(head),
    formatMemoryUse(memory),
    formatTable([['Block', 'Program lines', 'Source'], ...blocks]),
    formatTable([['Symbol', 'Address or value', 'Scope', 'Source', 'Comment'], ...rows]),
  ].join('\n');
}
