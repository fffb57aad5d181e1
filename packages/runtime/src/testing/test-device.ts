import { type Image, type SourceMap, sourceOf } from '@pcd/compiler/image';

export interface TestSymbol {
  name: string;
  type: string;
  address: number;
  size: number;
  scope: 'local' | 'public';
  file: string;
  format?: 'FLOAT' | 'IEEE';
}

/** What testing needs of a device's build. */
export interface TestDevice {
  image: Image;
  sourceMap: SourceMap;
  symbols: readonly TestSymbol[];
}

/** Such as `Pump.inc:4 (from Main.src:20)`. The linker's own code has only its program line. */
export function describeLine({ sourceMap }: TestDevice, line: number): string {
  const place = sourceOf(sourceMap, line);
  if (!place) return `program line ${line}`;
  const via = place.via.map((outer) => ` (from ${outer.file}:${outer.line})`);
  return `${place.file}:${place.line}${via.join('')}`;
}
