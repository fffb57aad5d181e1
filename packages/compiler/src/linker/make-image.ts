import type { Origin } from '../diagnostics/site';
import { type Image, IMAGE_FORMAT, type SourceMap } from '../image';
import { readBlocks } from '../image/blocks';
import { nameImage } from '../image/encoding';
import type { LinkedData } from './data';
import type { LinkedProgram } from './link';
import { GENERATED, type Program } from './program';

export function makeImage(name: string, program: LinkedProgram): Image {
  const { target, code, buildIdRegister, firstTimeValues } = program;
  const data = program.data.toSorted((a, b) => a.number.number - b.number.number);
  const ofType = (type: string) =>
    data.filter(({ definition }) => definition.type.startsWith(type));
  return nameImage({
    format: IMAGE_FORMAT,
    name,
    buildIdRegister,
    controller: target.controller,
    options: target.options,
    code,
    blocks: readBlocks(code),
    texts: ofType('TEXT').map(({ number, content }) => ({
      number: number.number,
      bytes: Uint8Array.from(content),
    })),
    dbs: data.flatMap(({ number, content }) =>
      content instanceof Int32Array ? { number: number.number, values: content } : [],
    ),
    dbxs: joinedByNumber(ofType('DBX')),
    firstTimeValues,
  });
}

function joinedByNumber(pieces: LinkedData[]): Image['dbxs'] {
  const joined = new Map<number, number[]>();
  for (const { number, content } of pieces) {
    const bytes = joined.get(number.number) ?? [];
    for (const byte of content) bytes.push(byte);
    joined.set(number.number, bytes);
  }
  return [...joined].map(([number, bytes]) => ({ number, bytes: Uint8Array.from(bytes) }));
}

export function makeSourceMap({ lines }: Program): SourceMap {
  const origins: SourceMap['origins'] = [];
  const indexes = new Map<Origin, number>([[GENERATED.origin, -1]]);
  function indexOf(origin: Origin): number {
    const known = indexes.get(origin);
    if (known !== undefined) return known;
    const { file, macro, from } = origin;
    const caller = from && { from: { origin: indexOf(from.origin), line: from.line } };
    indexes.set(origin, origins.length);
    return origins.push({ file, ...(macro && { macro }), ...caller }) - 1;
  }
  return {
    format: 1,
    origins,
    origin: lines.map(({ origin }) => indexOf(origin)),
    line: lines.map(({ line }) => line),
  };
}
