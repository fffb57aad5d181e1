import { decodeImage, encodeImage, type Image } from '@pcd/runtime';

/** Files by name: in a folder, or in a `Map` for a PCD that keeps nothing. */
export interface FlashFiles {
  keys(): Iterable<string>;
  get(name: string): Uint8Array | undefined;
  set(name: string, bytes: Uint8Array): unknown;
  delete(name: string): unknown;
}

const PROGRAM = 'program.image';

/** A copy of a program, and the sources of that and of the loaded one, each under its build id. */
export class Flash {
  readonly #files: FlashFiles;

  constructor(files: FlashFiles) {
    this.#files = files;
  }

  readProgram(): Image | undefined {
    const bytes = this.#files.get(PROGRAM);
    return bytes && decodeImage(bytes);
  }

  writeProgram(image: Image): void {
    this.#files.set(PROGRAM, encodeImage(image));
  }

  readSource(image: Image): Uint8Array | undefined {
    return this.#files.get(sourceName(image));
  }

  writeSource(image: Image, zip: Uint8Array): void {
    const copy = this.readProgram();
    this.#files.set(sourceName(image), zip);
    const kept = [PROGRAM, sourceName(image), copy && sourceName(copy)];
    for (const name of [...this.#files.keys()]) if (!kept.includes(name)) this.#files.delete(name);
  }
}

function sourceName({ buildId }: Image): string {
  return `${buildId}.zip`;
}
