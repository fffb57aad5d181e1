import type { Image } from '@pcd/compiler/image';
import { InputError } from '@pcd/model';
import { type ChartTools, PlainChart } from './plain-chart';
import {
  COLD_START,
  instruction,
  isColdStart,
  isInstruction,
  type PlainBlock,
  refusalAt,
  type Row,
} from './plain-code';

/** The whole program in its order, with each sequential block rewritten where it stood. */
export function plainBlocks(image: Image, tools: ChartTools): PlainBlock[] {
  const charts = new Map<number, PlainChart>();
  const parts = image.blocks.map((block): PlainChart | PlainBlock => {
    const { type, number } = block;
    if (type !== 'SB') return { type, number, rows: tools.routines.rowsOf(block) };
    const chart = new PlainChart(block, tools);
    charts.set(number, chart);
    return chart;
  });
  for (const block of parts.flatMap((part) =>
    part instanceof PlainChart ? part.elementBlocks : part,
  )) {
    block.rows = block.rows.flatMap((row) => withoutGraftec(row, charts));
  }
  const blocks = parts.flatMap((part) =>
    part instanceof PlainChart ? [...part.drivingBlocks(), ...part.elementBlocks] : part,
  );
  if (charts.size === 0) return blocks;
  startCharts(blocks, [...charts.values()]);
  checkCallDepth(blocks, image);
  return blocks;
}

/** Each takes as many lines as before, as a `JPI` or `RCOB` may count them. */
function withoutGraftec(row: Row, charts: Map<number, PlainChart>): Row[] {
  if (!isInstruction(row) || (row.mnemonic !== 'CSB' && row.mnemonic !== 'RSB')) return [row];
  const { mnemonic, condition, operands, place, comment } = row;
  if (operands.some(({ type }) => type === 'parameter')) {
    const reason = `${mnemonic} with a parameter of an FB cannot be exported. Name the chart and step here.`;
    throw refusalAt(place, reason);
  }
  const [block = 0, step = 0] = operands.map(({ value }) => value ?? 0);
  const call = mnemonic === 'CSB' ? charts.get(block)?.call : charts.get(block)?.restartAt(step);
  if (!call) throw refusalAt(place, `SB ${block} has no ST ${step}.`);
  return [
    { ...call, condition, place, comment },
    ...(mnemonic === 'RSB' ? [instruction('NOP')] : []),
  ];
}

/** Ahead of the block's own code, which may call or restart a chart. */
function startCharts(blocks: PlainBlock[], charts: PlainChart[]): void {
  let xob = blocks.find(isColdStart);
  if (!xob) {
    const head = instruction('XOB', { text: `${COLD_START}`, type: 'XOB', value: COLD_START });
    xob = { type: 'XOB', number: COLD_START, rows: [{ remark: '' }, head, instruction('EXOB')] };
    blocks.push(xob);
  }
  xob.rows.splice(
    xob.rows.findIndex(isInstruction) + 1,
    0,
    ...charts.map((each) => each.coldStart),
  );
}

/** A step's code now lies one call deeper, and a controller skips a call that nests too deep. */
function checkCallDepth(blocks: PlainBlock[], { controller }: Image): void {
  const byCall = new Map(blocks.map((block) => [`C${block.type} ${block.number}`, block]));
  const depths = new Map<PlainBlock, number>();
  function depthOf(block: PlainBlock): number {
    let depth = depths.get(block);
    if (depth !== undefined) return depth;
    // How deep a block calls itself cannot be told.
    depths.set(block, (depth = 0));
    for (const { mnemonic, operands } of block.rows.filter(isInstruction)) {
      const [first] = operands;
      const called = first?.type !== 'parameter' && byCall.get(`${mnemonic} ${first?.value}`);
      if (called) depth = Math.max(depth, depthOf(called) + 1);
    }
    depths.set(block, depth);
    return depth;
  }
  const tooDeep = blocks.find(
    (block) => block.type.endsWith('OB') && depthOf(block) > controller.callDepth,
  );
  if (!tooDeep) return;
  throw new InputError(
    `With its charts as PBs, the calls of ${tooDeep.type} ${tooDeep.number} nest ${depthOf(tooDeep)} deep, ` +
      `and a ${controller.type} allows ${controller.callDepth}.`,
  );
}
