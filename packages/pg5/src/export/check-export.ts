import { buildDevice, textSources } from '@pcd/compiler';
import { type Image, type Statement, statements } from '@pcd/compiler/image';
import { INSTRUCTION } from '@pcd/compiler/instructions';
import { InputError, isSame } from '@pcd/model';
import type { Pg5Ranges } from './free-addresses';
import { isInstruction, type PlainBlock, type PlainInstruction, refusalAt } from './plain-code';

/** Assembles the written IL, and throws unless it gives the intended code and the build's data. */
export function checkExport(
  text: string,
  blocks: PlainBlock[],
  original: Image,
  { R }: Pg5Ranges,
): void {
  const { controller, options } = original;
  const settings = {
    controller: controller.type,
    buildOptions: { ...options, dynamicRanges: { R } },
  };
  const build = buildDevice(textSources({ 'export.src': text }, settings));
  if (!build.ok) {
    const error = build.diagnostics.find(({ severity }) => severity === 'error');
    const line = text.split('\n')[(error?.line ?? 0) - 1]?.trim();
    throw new InputError(`The exported IL would not assemble, at "${line}": ${error?.message}`);
  }

  const { image } = build;
  // Our linker adds a build id of its own to each COB, which PG5 will not.
  const added = new Set(
    image.blocks.filter(({ type }) => type === 'COB').map(({ end }) => end - INSTRUCTION.LD.lines),
  );
  const found = [...statements(image.code)].filter(({ line }) => !added.has(line));
  const wanted = blocks.flatMap(({ rows }) => rows.filter(isInstruction));
  const wrong = wanted.find((row, at) => !matches(row, found[at]));
  if (wrong) throw refusalAt(wrong.place, `This ${wrong.mnemonic} would change in the export.`);

  const dataOf = ({ texts, dbs, dbxs, firstTimeValues }: Image): unknown => [
    [...texts, ...dbxs].map(({ number, bytes }) => [number, bytes.join()]),
    dbs.map(({ number, values }) => [number, values.join()]),
    firstTimeValues,
  ];
  if (found.length !== wanted.length || !isSame(dataOf(image), dataOf(original))) {
    throw new InputError('The exported IL would not give the data of the build.');
  }
}

function matches(row: PlainInstruction, statement: Statement | undefined): boolean {
  return (
    statement?.instruction.mnemonic === row.mnemonic &&
    statement.indexed === Boolean(row.indexed) &&
    statement.condition === row.condition &&
    statement.operands.length === row.operands.length &&
    statement.operands.every(({ type, value }, at) => {
      const wanted = row.operands[at];
      return type === wanted?.type && value === (wanted.value ?? value);
    })
  );
}
