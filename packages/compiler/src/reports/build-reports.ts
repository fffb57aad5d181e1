import type { DeviceSources, SourceFile } from '@pcd/model';
import type { LinkedSymbol } from '../build-result';
import type { Translation } from '../fupla/diagram-file';
import { type Signals, signalsOf } from '../fupla/diagram-results';
import type { Image } from '../image';
import type { LinkedProgram } from '../linker/link';
import { Annotations } from './annotations';
import { type BlockCalls, callStructure, formatCallStructure } from './call-structure';
import { type CrossReference, crossReference, formatCrossReference } from './cross-reference';
import { listings } from './listing';
import { formatMap } from './map';
import { type MemoryUse, memoryUse } from './memory-use';
import { type WrittenRange, writtenRanges } from './written-ranges';

/** What can be told about a good build. Each report is worked out when it is asked for. */
export class BuildReports {
  // Truly private, so that copying a build to another thread leaves the linker's state behind.
  readonly #program: LinkedProgram;
  readonly #image: Image;
  readonly #symbols: LinkedSymbol[];
  readonly #translations: Map<string, Translation>;

  constructor(
    program: LinkedProgram,
    image: Image,
    symbols: LinkedSymbol[],
    translations: Map<string, Translation>,
  ) {
    this.#program = program;
    this.#image = image;
    this.#symbols = symbols;
    this.#translations = translations;
  }

  /** What brings the diagrams to life. */
  signals(): Signals {
    return signalsOf(this.#program, this.#translations);
  }

  /** Includes are read again for their comments. */
  annotations(readFile: DeviceSources['readFile']): Annotations {
    return new Annotations(this.#program, this.#translations, readFile);
  }

  crossReference(): CrossReference[] {
    return crossReference(this.#program);
  }

  writtenRanges(): WrittenRange[] {
    return writtenRanges(this.#program);
  }

  callStructure(): BlockCalls[] {
    return callStructure(this.#program);
  }

  memoryUse(): MemoryUse {
    return memoryUse(this.#program, this.#image);
  }

  /** By the path of each linked file. The code that the build added has an empty path. */
  listings(): SourceFile[] {
    return listings(this.#program, this.#image);
  }

  listingText(): string {
    return this.listings()
      .map(({ path, text }) => `${path || 'Added by the build'}\n\n${text}`)
      .join('\n');
  }

  mapText(): string {
    return formatMap(this.#program, this.#image, this.#symbols, this.memoryUse());
  }

  crossReferenceText(): string {
    return formatCrossReference(this.crossReference());
  }

  callStructureText(): string {
    return formatCallStructure(this.callStructure());
  }
}
